"""What the timed events of an SBML model leave behind, found by following them in exact time.

A trigger may read time and whatever only events change. It then changes only at a crossing of one of its comparisons
or at an event, so it is enough to look at each such time and just after it. When none is left, nothing fires again.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from derive.errors import FormulaError, SpecError
from derive.expression.tree import TIME
from derive.importers.sbml.mathml import Term
from derive.importers.sbml.moment import Moment, OnState, Unknown, Value
from derive.importers.sbml.quantities import Quantities
from derive.limits import MOST_SBML_EVENT_FIRINGS, MOST_SBML_EVENTS
from derive.parsing.tokens import ADVICE

Settings = dict[str, Value | SpecError]  # an error is raised only if the quantity is needed
_REMEDY = "remove it, and import each regime on its own"


@dataclass(frozen=True, eq=False)
class _Event:
    element: Any
    what: str
    trigger: Term
    delay: Term
    priority: Term | None
    assignments: dict[str, Term]


@dataclass(eq=False)
class _Firing:
    event: _Event
    due: tuple[Fraction, bool]  # a time, and whether it is just after that
    settings: Settings  # those that are known before it is carried out


class Timeline:
    """Raises SpecError for an event on the state, and for one that does not stop firing.

    If the event only sets parameters and its trigger cannot be followed, the error waits until one of them is needed.
    """

    def __init__(self, quantities: Quantities) -> None:
        self.quantities = quantities
        self.settings: Settings = {}
        self.jumped: list[str] = []  # variables that an event changes
        self.unfollowed: list[str] = []  # the events that are set aside
        self.recorded: dict[str, SpecError] = {}  # what those set
        self.last: Fraction | None = None  # when the last event is carried out
        self.now = (Fraction(0), False)
        self.pending: list[_Firing] = []
        self.firings = 0
        elements = list(quantities.model.getListOfEvents())
        if len(elements) > MOST_SBML_EVENTS:
            cause = f"the model has more than the limit of {MOST_SBML_EVENTS} events"
            raise quantities.error(elements[MOST_SBML_EVENTS].getLine(), cause)
        # Level 3 lets a trigger be left out, and the event then never fires.
        self.events = [self.read(e) for e in elements if e.isSetTrigger() and e.getTrigger().isSetMath()]
        self.is_on = {event: event.element.getTrigger().getInitialValue() for event in self.events}
        self.follow()

    def read(self, element: Any) -> _Event:
        what = f"the event {element.getId() or element.getName()}".strip()

        def formula(part: Any) -> Term | None:
            return self.quantities.read(part, what).term if part is not None and part.isSetMath() else None

        assignments = {}
        for assignment in element.getListOfEventAssignments():
            key = assignment.getVariable()
            if key not in self.quantities.all or key in self.quantities.assigned:
                cause = f"{what} sets {key}, which is not declared, or has an assignment rule"
                raise self.quantities.error(assignment.getLine(), cause)
            if (term := formula(assignment)) is not None:
                assignments[key] = term
        trigger = self.quantities.read(element.getTrigger(), what).term
        delay = formula(element.getDelay()) or Fraction(0)
        return _Event(element, what, trigger, delay, formula(element.getPriority()), assignments)

    def meaning(self, key: str) -> Term | Value:
        """Of a quantity after the events so far."""
        if key in self.quantities.variables:
            raise OnState(f"the variable {key}")
        if rule := self.quantities.rule(key):
            return rule.term
        self.require(key)
        setting = self.settings.get(key)
        value = setting if isinstance(setting, Value) else self.quantities.outset.of(key)
        return replace(value, uses=value.uses - {TIME} - self.quantities.variables)  # those were read at the start

    def require(self, key: str) -> None:
        """Raises SpecError if an event has left the quantity at a value that cannot be known."""
        if isinstance(setting := self.recorded.get(key, self.settings.get(key)), SpecError):
            raise setting

    def refusal(self, event: _Event, cause: str) -> SpecError:
        return self.quantities.error(event.element.getLine(), f"{event.what} {cause}")

    def fault(self, event: _Event, does: str, error: FormulaError) -> SpecError:
        if isinstance(error, OnState):
            return self.refusal(event, f"{does} that depends on {error.cause}, but {ADVICE}; {_REMEDY}")
        if isinstance(error, Unknown):
            return self.refusal(event, f"{does} that needs a value: {error.cause}")
        return self.refusal(event, f"{does} that cannot be followed: {error.cause}")

    def number(self, event: _Event, does: str, term: Term) -> Value:
        moment = Moment(self.meaning, self.now[0], just_after=self.now[1], held=True)
        try:
            value = moment.value(term)
        except FormulaError as error:
            raise self.fault(event, does, error) from None
        return Value(moment.fixed(value), is_rounded=value.is_rounded)

    def follow(self) -> None:
        while True:
            crossings = self.look()
            time, just_after = self.now
            if due := [firing for firing in self.pending if firing.due <= self.now]:
                self.carry_out(due)
            elif not just_after:
                self.now = (time, True)
            elif later := crossings | {firing.due[0] for firing in self.pending}:
                self.now = (min(later), False)
            else:
                return

    def look(self) -> set[Fraction]:
        """Fires each trigger that has turned true, and gives the times at which one may next change."""
        moment = Moment(self.meaning, self.now[0], just_after=self.now[1])
        for event in self.events:
            try:
                is_on = bool(moment.sign(moment.value(event.trigger)))
            except FormulaError as error:
                self.set_aside(event, self.fault(event, "has a trigger", error))
                return self.look()  # another trigger may have read what it sets
            if is_on and not self.is_on[event]:
                self.fire(event)
            if self.pending and not is_on and not event.element.getTrigger().getPersistent():
                self.pending = [firing for firing in self.pending if firing.event is not event]
            self.is_on[event] = is_on
        return moment.crossings

    def set_aside(self, event: _Event, refusal: SpecError) -> None:
        model, variables = self.quantities.model, self.quantities.variables
        if not event.assignments or any(model.getParameter(k) is None or k in variables for k in event.assignments):
            raise refusal from None
        self.events = [other for other in self.events if other is not event]
        self.unfollowed.append(event.what)
        for key in event.assignments:
            self.settings[key] = self.recorded.setdefault(key, refusal)

    def fire(self, event: _Event) -> None:
        self.firings += 1
        if self.firings > MOST_SBML_EVENT_FIRINGS:
            cause = f"still recurs at the limit of {MOST_SBML_EVENT_FIRINGS} firings, and so is taken for forcing"
            raise self.refusal(event, f"{cause}, but {ADVICE}; replace it by its mean effect")
        delay = self.number(event, "has a delay", event.delay).level
        if delay < 0:
            raise self.refusal(event, "has a negative delay")
        settings = self.assigned(event) if event.element.getUseValuesFromTriggerTime() else {}
        self.pending.append(_Firing(event, (self.now[0] + delay, self.now[1]), settings))

    def assigned(self, event: _Event) -> Settings:
        settings: Settings = {}
        for key, term in event.assignments.items():
            if key not in self.quantities.variables:
                try:
                    settings[key] = self.number(event, f"gives {key} a value", term)
                except SpecError as error:
                    settings[key] = error
        return settings

    def carry_out(self, due: list[_Firing]) -> None:
        """One of the firings, of the highest priority. SBML leaves open the order of those that tie or have none."""
        ranks = {
            firing: self.number(firing.event, "has a priority", firing.event.priority).level
            for firing in due
            if firing.event.priority is not None
        }
        first, *rivals = [firing for firing in due if firing not in ranks or ranks[firing] == max(ranks.values())]
        settings = self.assigned(first.event) | first.settings
        for rival in due if first not in ranks else rivals:
            if rival is not first:
                self.mark_clashes(first.event, settings, rival)
        self.settings |= settings
        for key in first.event.assignments:
            if key in self.quantities.variables and key not in self.jumped:
                self.jumped.append(key)
        self.pending.remove(first)
        self.last = self.now[0]

    def mark_clashes(self, first: _Event, settings: Settings, rival: _Firing) -> None:
        """What the rival sets is not known if it depends on which of the two comes first."""
        if not settings:
            return
        before = self.assigned(rival.event) | rival.settings
        kept, self.settings = self.settings, self.settings | settings
        after = self.assigned(rival.event) | rival.settings
        self.settings = kept
        for key, value in before.items():
            if value != after[key] or value != settings.get(key, value):
                cause = f"sets {key} at the same time as {first.what}, and the order matters; give them priorities"
                rival.settings[key] = value if isinstance(value, SpecError) else self.refusal(rival.event, cause)
        if not first.element.getUseValuesFromTriggerTime():
            self.settings = kept | before
            changed = [key for key, value in self.assigned(first).items() if value != settings[key]]
            self.settings = kept
            for key in changed:
                cause = f"sets {key} at the same time as {rival.event.what}, and the order matters"
                settings[key] = self.refusal(first, f"{cause}; give them priorities")
