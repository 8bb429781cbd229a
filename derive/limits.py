"""Every limit on size and effort, with its unit and its reason, under the module that applies it.

A limit never changes a verdict from true to false. Beyond it a result is longer, undecided or left out, or the input
is refused.
"""

# == Specs ==

# spec/claim_values.py
MOST_DIGITS_IN_A_COUNT = 6  # no model has a million equilibria or eigenvalues

# spec/examples.py
MOST_SWEPT_PARAMETERS = 2  # parameters; a sweep is drawn as a diagram or a map, so more are refused

# spec/models.py
MOST_MODEL_VARIABLES = 40  # variables; bounds the work that a spec can ask for, and a larger model is refused
MOST_MODEL_PARAMETERS = 400  # parameters; bounds the work that a spec can ask for, and more are refused
ASSUMPTION_CHECK_SECONDS = 1  # seconds; a contradiction among the assumptions not found by then goes unreported

# spec/spec_file.py
MOST_MODELS = 1000  # in one spec; more is taken for a mistake

# spec/text_file.py
MOST_TEXT_FILE_BYTES = 2_000_000  # bytes of a spec or manuscript; it is read whole, so a larger one is refused

# spec/typos.py
SHORTEST_LOOKALIKE_NAME = 3  # characters; shorter names that look alike get no warning
SHORTEST_MISTYPED_NAME = 4  # characters; shorter names that are one slip apart get no warning

# spec/yaml_tree.py
MOST_SPEC_NESTING = 30  # levels of lists and mappings; they are read by recursion, so more are refused
MOST_SPEC_ITEMS = 200_000  # items, with aliases expanded; aliases can double at each level, so more are refused
CHARACTERS_PER_SPEC_ITEM = 20  # characters; a text counts as one more item for each so many

# == Formulas as typed ==

# expression/pieces.py
MOST_PIECES = 64  # cases of one formula's maxima, minima and absolute values; each may need a proof of its own

# parsing/claim_scope.py
LONGEST_DEFINITION_WRITTEN_OUT = 5000  # symbols and numbers; nested definitions grow exponentially

# parsing/grammar.py
MOST_FORMULA_NESTING = 40  # levels; the tree is walked by recursion, so a deeper formula is refused

# parsing/symbols.py
# characters; each prefix of a run of letters in LaTeX is looked up, so a longer name is read as a product
LONGEST_NAME_IN_LATEX = 40

# parsing/tokens.py
LONGEST_FORMULA_TEXT = 20_000  # characters; bounds the time to read a formula, and a longer one is refused
LONGEST_NUMERAL = 200  # characters before any exponent; numbers are exact, so a longer one is refused
LARGEST_DECIMAL_EXPONENT = 400  # powers of ten, up or down; numbers are exact, so a larger one is refused
LONGEST_DECIMAL_EXPONENT = 5  # characters, with the e and the sign; a longer one is refused unconverted
LONGEST_FORMULA_TAIL = 60  # characters; an equation number or closing punctuation is sought no further back

# == Importing ==

# importers/draft.py
LONGEST_DRAFTED_TITLE = 300  # characters; the title comes from the user's file, and a longer one is cut
LONGEST_DRAFTED_ID = 60  # characters; the id names a folder, and a longer one is cut

# importers/manuscript/abbreviations.py
DEFINING_WORDS_REACH = 600  # characters; a "where" further ahead of `a = b` does not make it a definition
LONGEST_CALL_ARGUMENTS = 60  # characters, an inner bracket counting as one; a longer call is not written out
MOST_CALLS_WRITTEN_OUT = 100  # calls; functions can multiply at each level, so beyond it they stay as printed
MOST_SHORTHAND_NESTING = 20  # definitions, each using the next; a deeper name stays a parameter

# importers/manuscript/assembly.py
MOST_INCLUDES = 2_000  # files and packages looked for; files can multiply at each level, so more are refused
MOST_INCLUDE_NESTING = 15  # levels, as in TeX itself; a deeper file is refused
MOST_MAIN_FILES_COMPARED = 8  # documents of an archive; each is joined with its parts, so only the likeliest are

# importers/manuscript/attribution.py
LABEL_AFTER_WORDS_REACH = 45  # characters; a label this far after "the boundary equilibrium" does not explain it
SUBJECT_REACH = 8_000  # characters; an equilibrium mentioned further back in a section is not its subject

# importers/manuscript/candidates.py
MOST_SYSTEMS_READ = 1_000  # distinct systems; bounds the time to import, and more are refused
MOST_EARLIER_SYSTEMS_COMPARED = 20  # systems; a system is not seen to be a special case of one further back

# importers/manuscript/cautions.py
LONGEST_QUOTED_CLAUSE = 60  # characters; keeps a note short, and the rest is cut
MOST_STRAY_NAMES = 3  # parameters that the text never mentions; if there are more, it is its style, and no slip
MOST_SYSTEMS_LISTED = 40  # systems; keeps the notes short, and the last note says where the rest begin

# importers/manuscript/claim_formulas.py
# names looked up; each may bring in more, and beyond it the claim is left as a candidate
MOST_DEFINITIONS_PER_DRAFTED_CLAIM = 200

# importers/manuscript/clauses.py
MOST_CLAUSES = 20_000  # statements; bounds the time to import, and a manuscript with more is refused
LONGEST_CLAUSE = 20_000  # characters; a statement may run on through many displays, and a longer one is refused
LONGEST_RUN_ON_GAP = 100  # characters; a formula does not go on in a display that is further away
LONGEST_TRAILING_OPERATOR = 10  # characters; an operator that ends a line is sought no further back

# importers/manuscript/conditionals.py
LONGEST_TEX_CONDITIONAL = 200_000  # characters; an \if that is not closed by then is left as it stands

# importers/manuscript/displays.py
EQUATION_NUMBER_REACH = 20  # characters; a number further after a display is not its number

# importers/manuscript/equilibria.py
POINT_PARAGRAPH_REACH = 800  # characters; words further ahead of a labelled point do not say what it is
POINT_TRAILING_REACH = 60  # characters; words further after a point do not say what it is
POINT_LABEL_REACH = 12  # characters; a label further ahead of a point's sentence is not its own
COORDINATE_VALUE_REACH = 40  # statements, the tuple among them; a later one gives its entries no value
COORDINATE_GAP_CHARACTERS = 400  # characters; coordinates this far apart or more belong to different points
COORDINATE_GAP_WORDS = 8  # words; coordinates with so many or more between them belong to different points
LONGEST_SUBSTITUTED_POINT = 300  # terms; a longer point is not put into the rates, and counts as no solution

# importers/manuscript/evidence.py
MOST_SYSTEMS_COMPARED = 12  # systems; each is tried against the printed points, so only the largest are
SOLVED_POINT_REACH = 40_000  # characters; a point further after a system is not tried in it
INTRODUCTION_REACH = 300  # characters; words further ahead of a system do not say whose it is

# importers/manuscript/files.py
MOST_ARCHIVE_BYTES = 100_000_000  # bytes, twice what arXiv takes; a larger archive is refused unopened
MOST_ARCHIVE_MEMBERS = 5_000  # files; bounds the time to list them, and an archive with more is refused
MOST_UNPACKED_BYTES = 200_000_000  # bytes, as declared; a .tar.gz has to be unpacked to be listed, so more are refused
MOST_ARCHIVE_TEXT_BYTES = 20_000_000  # bytes of text files; they are held in memory, so more are refused
MOST_TAR_HEADER_BYTES = 65_536  # bytes; an extended header is read whole, so a larger one is refused

# importers/manuscript/kinship.py
SCALING_WORDS_REACH = 1_500  # characters; words further ahead of a system do not say that it is scaled

# importers/manuscript/macros.py
MOST_MACRO_EXPANSIONS = 50_000  # expansions; macros can multiply at each level, so more are refused
MOST_MACRO_GROWTH = 2_000_000  # characters that macros add; bounds memory, and more are refused
MOST_EXPANSIONS_IN_ONE_CALL = 3_000  # expansions; a macro that needs more is left as it stands
MOST_MACRO_NESTING = 30  # levels; a macro may be recursive, so a deeper one is left as it stands
LONGEST_TRAILING_COMMAND = 30  # characters; a longer command that ends a macro gets no space after it

# importers/manuscript/main_system.py
MOST_DRAFTED_MODELS = 8  # models from one manuscript; each is searched for claims, so the rest are only listed

# importers/manuscript/markdown.py
LONGEST_PLAIN_EQUATION = 600  # characters; the patterns backtrack, so a longer line outside dollar signs is prose

# importers/manuscript/notation.py
LONGEST_PRINTED_NAME = 59  # characters of LaTeX; saves reading whole formulas, and a longer text is no name
LONGEST_FUNCTION_HEAD = 60  # characters before the bracket of f(x); a longer text is not taken for a function
MOST_CACHED_PRINTED_NAMES = 4096  # texts; bounds memory, and one that has dropped out is read again

# importers/manuscript/pandoc.py
PANDOC_SECONDS = 60  # seconds; a slower conversion is stopped, and the file refused
PANDOC_MEGABYTES = 1024  # of memory for pandoc; a file that needs more is refused
XML_ROOT_REACH = 10_000  # bytes; a file whose root element starts later is taken for SBML

# importers/manuscript/references.py
SYSTEM_LABEL_REACH = 200  # characters; a label further outside the display of a system is not its own

# importers/manuscript/shorthand.py
MOST_DEFINITIONS_COMPARED = 12  # statements of one name on each side of a system; further ones are not considered
SUPPOSITION_REACH = 40  # characters; an "if" or "when" further ahead of `a = b` does not make it a mere case
LONGEST_CASE_LABEL = 12  # characters after the word "case"; with more, what follows counts as a definition

# importers/manuscript/source.py
MOST_PLAIN_LINES_OF_A_SOUND_TEXT = 10  # with a formula outside dollar signs; with more, any symbol may be garbled
MOST_DISPLAYS = 20_000  # stretches of mathematics; bounds the time to import, and more are refused
# points, or Jacobians and polynomials; each is compared with the others, so more are refused
MOST_FINDINGS_OF_A_KIND = 1_500
LONGEST_UNMARKED_HEADING = 150  # characters; a longer bold or numbered line is prose, not a heading
MOST_LINES_BEFORE_TITLE = 20  # lines of Markdown's front matter; a later title is not found
LONGEST_SENTENCE = 1500  # characters; the start of a sentence is sought no further back

# importers/manuscript/spectra.py
JACOBIAN_WORDS_REACH = 700  # characters; words further ahead of a matrix do not call it a Jacobian
OTHER_MATRIX_WORDS_REACH = 300  # characters; words further ahead of a matrix do not call it something else
POLYNOMIAL_WORDS_REACH = 400  # characters; words further ahead of a polynomial do not say what it belongs to
LONGEST_SPECIAL_CASE_SIDE = 30  # characters on each side of "when a = b"; a longer equation is not noticed

# importers/manuscript/readings.py
MOST_OTHER_SYSTEMS_TRIED = 4  # for a refuted claim, the likeliest first; each has to be solved
NEAR_MISS = 0.05  # of the printed numbers' size; a smaller error may come from rounded parameters or a short simulation

# importers/manuscript/writer.py
MOST_UNCOVERED_PASSAGES = 300  # for one model; keeps the spec within its limit, and the rest are counted

# importers/manuscript/statements/
LONGEST_PARSED_SENTENCE = 1_500  # characters, a formula counting as one; a longer one is cut, to bound the time
LONGEST_QUOTE = 400  # characters; keeps a spec readable, and the rest of the passage is left out
PERTURBATION_WORDS_REACH = 600  # characters; "linearised" further ahead of a system does not describe it
REPRODUCTION_WORDS_REACH = 250  # characters; "reproduction number" further ahead of R_c = ... does not name it
EIGENVALUE_WORDS_REACH = 600  # characters; "eigenvalue" further ahead of lambda_1 = ... does not name it
HYPOTHESIS_REACH = 4_000  # characters; a supposition further from a claim is not tried as its hypothesis
MOST_NEARBY_HYPOTHESES = 5  # for one claim, the nearest first; each costs a further check if the claim is refuted
EXAMPLE_REACH = 2_000  # characters; a number further from its parameter values may be for others
MOST_DRAFTED_EXAMPLES = 12  # sets of values; each is solved, and results under later ones are left as candidates

# importers/manuscript/structure.py
LONGEST_MARKDOWN_THEOREM = 3_000  # characters; nothing marks the end of such a theorem, so it is cut here

# importers/manuscript/systems.py
MOST_PRINTED_EQUATIONS = 5_000  # differential equations; bounds the time to import, and more are refused
MOST_EQUATIONS_IN_SYSTEM = 300  # equations; each is compared with the others, so more are refused
LONGEST_INTERRUPTION = 12_000  # characters, about two pages of tables; equations further apart are never one system
NEAR_TO_SYSTEM = 400  # characters; a display or a definition that is further from a system is no part of it
# characters; the same with room for a paragraph, as between equations that are printed and explained one by one
FAR_FROM_SYSTEM = 1200
SIDE_BY_SIDE_GAP = 25  # characters; equations this far apart or more belong together only if they are coupled
LONGEST_DERIVATIVE_SIDE = 120  # characters; the patterns backtrack, so a longer left side is no derivative

# importers/manuscript/tex.py
LONGEST_DISPLAY = 20_000  # characters; mathematics that is not closed by then is taken for a stray delimiter
LONGEST_TEX_GROUP = 5_000  # characters; a brace that is not closed by then is taken to stay open

# importers/sbml/__init__.py
LONGEST_SBML_REMARK = 200  # characters; a quantity's name is shown beside it, and a longer one is cut

# importers/sbml/document.py
MOST_SBML_BYTES = 5_000_000  # bytes; the file is read whole, so a larger one is refused
MOST_SBML_ELEMENTS = 50_000  # XML elements; bounds libSBML's work, and a file with more is refused
MOST_SBML_NESTING = 100  # levels of XML; libSBML recurses without bound, so a deeper file is refused
MOST_MATHML_ELEMENTS = 2_000  # XML elements in a formula; libSBML nests a long sum, so more are refused
MOST_SBML_FAULTS_NOTED = 5  # notes on invalid SBML that can still be read; further ones are not shown

# importers/sbml/mathml.py
# parts of one formula, with function calls written out; calls can double it at each level, so more are refused
MOST_SBML_FORMULA_PARTS = 5_000
MOST_SBML_MODEL_PARTS = 50_000  # parts of all formulas, with function calls written out; more are refused
MOST_NESTED_SBML_CALLS = 30  # calls, one inside another; they are written out by recursion, so more are refused
SBML_EXPONENT_BOUND = 400  # powers of ten, up or down; numbers are exact, so this many or more are refused

# importers/sbml/events.py
MOST_SBML_EVENTS = 200  # events; every trigger is looked at after every firing, so more are refused
MOST_SBML_EVENT_FIRINGS = 1_000  # firings of all events; periodic ones never end, so more are refused as forcing

# importers/sbml/system.py
SBML_EXPANSION_SECONDS = 1.5  # seconds; rules can expand without bound, so a slower model is refused

# == Algebra ==

# algebra/balls.py
MOST_BITS_OF_MIDPOINT = 1_000_000  # its binary exponent, up or down; beyond it a fraction would fill the memory

# algebra/allowance.py
BITS_IN_A_TERM = 64  # a term with a longer coefficient counts as several
# for each term of the longest polynomial allowed, the pairs of terms in a product, of which most merge or cancel
PAIRS_PER_TERM_ALLOWED = 60
WORK_PER_TERM_ALLOWED = 4  # likewise, the terms factored between one solution and the next; bounds fruitless cases
LONGER_IN_PASSING = 4  # times; by so much a partial sum or product may exceed the longest polynomial allowed
LONGEST_SOLVED_DETERMINANT = 50_000  # terms, if none cancel; that of eight species that all interact has 40,320

# algebra/enclosed.py
RESOLVING_BITS = (128, 512, 2048)  # the intervals tried for a sign; a number still too near zero is unresolved

# algebra/generators.py
CACHED_DEFINITIONS = 4096  # generators read from their names and kept; older ones are read again
HIGHEST_EXPANDED_POWER = 200  # a whole exponent that a substitution gives; a higher power is too large
MOST_BITS_OF_POWER = 100_000  # nested powers multiply the length of a number; a longer one is not multiplied out
HIGHEST_NAMED_ROOT = 6  # x**(p/q) is a power of the q-th root up to this q; beyond it degrees would swell
LONGEST_GENERATOR_NAME = 4000  # characters; substitutions can nest without end, and a longer one is too large

# algebra/independence.py
MOST_REWRITING_ROUNDS = 4  # each can make another law apply; a value left unfinished is not known to be zero
LONGEST_SPLIT_ARGUMENT = 60  # terms; a generator with a longer argument is left whole
HIGHEST_SHARED_MULTIPLE = 24  # exp(k*u) is a power of exp(u) up to this k; beyond it degrees would swell
MOST_BITS_FACTORED = 80  # of a number under a logarithm or a power; a longer one is not split into primes

# algebra/intervals.py and ranges.py
CACHED_INTERVAL_ENDS = 4096  # values of exp, log and tanh; neighbouring boxes share their ends
CACHED_INTERVAL_TERMS = 2048  # polynomials kept with their coefficients as intervals; older ones are converted again

# algebra/krawczyk.py
CERTIFYING_BITS = (192, 768)  # the precisions tried; a zero that is too ill-conditioned for them is not certified
MOST_NEWTON_STEPS = 40  # from a guess, or in refining a box; near a regular zero a handful suffice
CACHED_REFINED_BOXES = 512  # kept in memory; older ones are worked out again

# algebra/algebraic.py
FIRST_BALL_BITS = 64  # bits in the first interval around a number; doubled for as long as that is too coarse
SIGN_BALL_BITS = 128  # bits in the interval that is tried for a sign; if it holds zero, the exact value is found
CACHED_ROOT_ISOLATIONS = 1024  # lists of isolated roots kept in memory; older ones are worked out again

# algebra/matrices.py
SMALLEST_WITH_ROWS_ADDED = 5  # rows; in a smaller determinant, clearing a denominator twice costs little
CACHED_MINORS = 8192  # minors kept in memory; older ones are worked out again

# algebra/names.py
CACHED_SPELLINGS = 4096  # names; bounds memory, and one that has dropped out is spelled again

# algebra/polynomial.py and rings.py
# pairs of terms in one product, which takes seconds and can fill gigabytes; beyond it TooLarge is raised
MOST_TERM_PAIRS = 30_000_000
MOVED_AS_TEXT_BELOW = 24  # terms; a polynomial this long is moved to another ring by FLINT's projection
CACHED_MOVES = 16_384  # polynomials kept as they are in another ring; older ones are moved again
HASHED_IN_FULL_BELOW = 20  # terms; a polynomial this long is hashed by its length and degrees alone
CACHED_FRACTIONS = 256  # coefficients kept in memory as fractions; older ones are made again
CACHED_SYMBOLS = 4096  # symbols kept in memory with their rings; older ones are made again
CACHED_REMAINDERS = 1024  # remainders kept in memory; older ones are worked out again
SHORTEST_FACTORED_BY_CONTENT = 12  # terms; FLINT is quicker on a shorter polynomial than Python is in sparing it
CACHED_FACTORISATIONS = 4096  # factorisations kept in memory; older ones are worked out again

# algebra/rational.py
CACHED_SUBSTITUTIONS = 4096  # results kept in memory; older ones are worked out again

# algebra/solutions.py and solving.py
# terms of a value times those of the root's polynomial; a larger value is not reduced by that polynomial
LARGEST_REDUCED_AT_ROOT = 2000
# terms of a value times those of the root's polynomial; a value this large keeps the root in its denominator
RATIONALISED_BELOW = 500
# terms of one equation times those of the other; a larger resultant is not listed as assumed to be non-zero
LARGEST_LISTED_RESULTANT = 60

# algebra/known_signs.py
LONGEST_SHORTENED_BY_LAWS = 100  # terms; rewriting a longer formula costs more than it saves
BULKIEST_SHORTENED_BY_LAWS = 600  # symbols, with those inside the generators; likewise

# algebra/inversion.py and elementary_solving.py
POINTS_TRIED_FOR_NONZERO = 40  # a formula with several roots or logarithms is defined at few of them
BULKIEST_REDUCED_EQUATION = 2500  # symbols; rather than a longer one, several equations are given
BULKIEST_OF_SEVERAL_EQUATIONS = 600  # symbols; if several are left in any case, fewer and longer ones are no gain
MOST_TERMS_BEFORE_CANCELLING = 8000  # in a substitution, as estimated beforehand; more never shrink enough
MOST_STEPS_ON_A_FACE = 40  # in search of the solutions of every sign; after them, only admissible ones are sought
MOST_EQUATIONS_WHEN_BRANCHING = 2  # with more, the case in which a divisor vanishes is seldom solved
LONGEST_PIVOT_EQUATION = 60  # terms; the value that a longer one gives swells whatever it is put into
LONGEST_SYSTEM_REDUCED = 400  # terms in all; in a longer one, only equations in one unknown are solved
PIVOTS_TRIED_PER_STEP = 3  # in search of an order of elimination that leaves one equation
MOST_ELIMINATION_RETRIES = 6  # on one face; later ones hardly ever do better

# algebra/asymptotics.py, tails.py and zero_isolation.py
DEEPEST_CANCELLATION = 4  # uses of l'Hôpital's rule; a pitchfork needs three
HIGHEST_POWER_FOR_AN_EXPONENTIAL = 1000  # that it is shown to outgrow; no rate has a higher degree
STARTS_OF_AN_END = tuple(1.37 * 2.0**k for k in (1, 4, 8, 16, 32, 64, 128))  # each about the square of the last
DERIVATIVES_TO_CLEAR_AN_END = 3  # as many as the order of a zero that is left out there
HIGHEST_DEGREE_ISOLATED_EXACTLY = 4  # of a polynomial; arithmetic with the roots of a higher one is slower than balls
MOST_ISOLATING_INTERVALS = 1500  # for one piece of the line; about half a second
MOST_ISOLATING_WORK = 60_000  # intervals times the symbols of the function, so that a long one takes no longer
NARROWEST_ISOLATING_INTERVAL = 1e-9  # relative; a zero that needs less is multiple, or nearly so
BISECTIONS_BEFORE_NEWTON = 24  # enough for it to converge from any interval in floating point
LARGEST_DENOMINATOR_OF_A_ZERO = 1000  # that is tested for being rational; witnesses have small numbers

# == Evaluating and writing formulas ==

# expression/elementary.py
HIGHEST_DENOMINATOR_IN_EXPONENT = 4  # x**(3/4) is typed as a fraction; with a larger one, as a decimal if that ends

# expression/evaluation.py
CACHED_OPERATIONS = 8192  # sums, products and quotients kept in memory; older ones are worked out again
HIGHEST_WRITTEN_EXPONENT = 100  # size of an exponent; a formula with a larger one is refused
HIGHEST_EVALUATED_DEGREE = 200  # degree in one symbol; a formula that reaches a higher one is refused
MOST_EVALUATED_TERMS = 20_000  # terms; a formula that expands to more is refused
# pairs of terms; an operation counts as a term for each so many, and is refused unworked if that is too long
PAIRS_PER_EVALUATED_TERM = 50
MOST_BITS = 10_000  # bits in a numerator or denominator; a formula with a longer number is refused
MOST_ADDENDS_OF_PRODUCT = 200  # terms; a product that multiplies out to more counts as one term

# expression/forms.py
LONGEST_TIDIED = 150  # terms; nobody reads a longer formula, so it is neither factored nor abbreviated
LONGEST_SHARED_OUT = 12  # terms; a longer numerator is kept whole over its denominator
MOST_ABBREVIATIONS_WRITTEN = 2  # abbreviated forms; writing is slow, so the less promising are not written
SQUARE_FACTORS_BELOW = 1000  # size of a number; the square of one this large is left under a square root
LONGEST_SHOWN_FRACTION = 40  # characters; a longer fraction is shown as a decimal
LONGEST_SHOWN_SURD = 18  # characters; a longer surd is shown as a decimal
CACHED_FACTORED_FORMS = 4096  # written formulas kept in memory; older ones are written again

# expression/to_sympy.py
MOST_BITS_OF_SIMPLIFIED_SURD = 1000  # of a coefficient; SymPy factors a radicand, so a longer one is left as it is

# expression/tree.py
CACHED_WRITTEN_NUMBERS = 1024  # written numbers kept in memory; older ones are written again

# model/units.py
LONGEST_UNIT = 12  # terms; a longer sum of parameters is not looked for in other formulas

# model/ode_model.py
MOST_TERMS_IN_UNNAMED_EXIT_RATES = 4  # terms in all of them; so few read better as they are, like mu + gamma

# == Proofs and witnesses ==

# logic/am_gm.py
LONGEST_FOR_MEANS = 20_000  # terms; the inequality of means is not tried on a longer polynomial
MOST_PAIRS_FOR_MEANS = 3_000_000  # pairs of a negative and a positive term; with more, means are not tried
MOST_TERMS_FOR_TRIPLES = 150  # positive terms; with more, only means of two terms are sought, not of three

# logic/certificates/
LONGEST_IN_A_CERTIFICATE = 1500  # terms; SymPy takes seconds over each step with a longer polynomial
MOST_WORK_FOR_A_CERTIFICATE = 20_000  # terms factored and facts read; beyond it the proof is counted as not replayed
DEEPEST_CERTIFICATE = 24  # steps on the way to any one case
MOST_TRADES_IN_A_CERTIFICATE = 2  # substitutions that only trade one inequality for another; each multiplies the search

# analysis/derivation/
LONGEST_EXPANSION_FOR_A_CERTIFICATE = 15_000  # terms of a named quantity, as estimated before like terms merge
LONGEST_POINT_IN_SYMPY = 400  # terms in all the coordinates; SymPy takes minutes to substitute longer ones
LONGEST_ROOT_IN_SYMPY = 130  # the same, with those of a root's polynomial, by which it must then divide
LONGEST_FORM_IN_THE_SUPPLEMENT = 60  # terms; a proof that needs a longer formula is said to be too long to read
LARGEST_BLOCK_IN_SYMPY = 8  # variables; the script expands determinants by cofactors

# logic/clouds.py
MOST_PROJECTION_STEPS = 20  # of Newton's method; a point that has not reached the equations by then is dropped
LONGEST_PROJECTION_STEP = 3.0  # in the logarithm of any symbol; a longer step is shortened, lest it overshoot
CACHED_TERM_ARRAYS = 256  # polynomials kept as arrays; older ones are converted again
LARGEST_CLOUD_LOGARITHM = 16.0  # of any symbol, up or down; further out, floating point misjudges signs

# logic/enclosing.py
SETTLING_BALL_BITS = 256  # Hurwitz determinants lose many to cancellation; if too few are left, algebra decides

# logic/conditions.py
# pairs of terms; beyond it the sign of a quotient is split by the sign of its denominator, not multiplied out
LARGEST_CLEARED_QUOTIENT = 300

# logic/pivots.py
LONGEST_SOLVED_INEQUALITY = 40  # terms; a longer inequality stays a hypothesis, and is not solved for a symbol

# logic/region.py
LONGEST_HYPOTHESIS_IN_PROOFS = 100  # terms; `Region.checking` only checks a longer hypothesis at witnesses
MOST_PAIRS_FOR_A_CHECKED_HYPOTHESIS = 100_000  # of terms; likewise if its free symbols need a larger product
LONGEST_IN_FREE_SYMBOLS = 2000  # terms; a longer polynomial is not rewritten in a region's free symbols
LONGEST_REDUCED_SPARINGLY = 12  # terms; the same, in a region whose solved symbols have long values
MOST_UPPER_BOUNDS_SOLVED = 6  # each lengthens every formula, so further ones stay hypotheses
LONGEST_FACTORED_FOR_SIGN = 200  # terms; the sign of a longer polynomial is judged without factoring it
LONGEST_NAMED_EXPANSION = 200_000  # terms, as estimated; beyond it named quantities are not written out
# terms, as estimated; beyond it named quantities are not written out even as the last resort of a full search
LONGEST_FORCED_EXPANSION = 400_000_000

# logic/root_conditions.py
MOST_UNKNOWN_FACTOR_SIGNS = 5  # factors of unknown sign; each doubles the cases, and with more a rule is dropped
LARGEST_GUESSED_RESULTANT = 60  # terms of an atom times the root's degree; a larger atom keeps the root
LARGEST_STURM_SEQUENCE = 40  # terms of a polynomial times its degree; beyond it Sturm's theorem is not tried
CUBIC_DISCRIMINANT_BELOW = 100  # terms; the roots of a cubic this long are not counted by its discriminant

# logic/batches.py and sampling.py
FIRST_BATCH_POINTS = 256  # sample points in the smallest whole numbers; beyond them the next batch is drawn
SECOND_BATCH_POINTS = 1024  # sample points in numbers up to 10; beyond them the next batch is drawn
THIRD_BATCH_POINTS = 2048  # sample points in numbers up to 50; beyond them the next batch is drawn
LATER_BATCH_POINTS = 8192  # sample points in each later batch; beyond them sampling finds nothing
SAMPLES_CHECKED_PER_BATCH = 8  # points; exact checks are slow, so by default the rest of a batch is skipped
BATCHES_FOR_EQUATIONS = 3  # batches searched for a point on an equation; beyond them it is left to z3
LINES_TRIED_PER_BATCH = 40  # samples through which an equation is solved; the rest of a batch is skipped
SHORTEST_CACHED_COLUMN = 30  # terms; the values of a shorter polynomial are quicker to work out again
CACHED_LONG_COLUMNS = 128  # columns of values kept in memory; older ones are worked out again
CACHED_SAMPLE_COLUMNS = 1024  # columns of draws kept in memory; older ones are drawn again

# logic/search.py
DEEPEST_CASE_SPLIT = 4  # nested splits into cases; a deeper case is left whole
MOST_CASES_IN_A_SPLIT = 8  # alternatives; a disjunction with more is not split into cases
SPLIT_PRODUCT_BELOW = 200  # terms; an inequality this long is not factored for a split into cases
MOST_SIGNS_TRIED = 3  # symbols of unknown sign; with more, their signs are not tried one by one
LONGEST_FOR_Z3 = 1500  # terms; a longer question is not put to z3, and stays undecided
LONGEST_FOR_TIDYING = 40  # terms; a longer question is not put to z3 only to shorten a condition
HARDEST_FOR_LONG_Z3_ATTEMPTS = 10_000  # terms times degree; beyond it z3 spends its time in algebra, and gets nowhere
Z3_TIDYING_STEPS = 20_000  # z3 steps spent on shortening a condition; beyond them it stays as it is
Z3_SHORT_STEPS = 100_000  # z3 steps in each first attempt; beyond them another variable order is tried
Z3_LONG_STEPS = 1_000_000  # z3 steps in the long attempt; beyond them one last variable order is tried
Z3_LAST_STEPS = 500_000  # z3 steps in the last attempt; beyond them the question is undecided

# logic/settling.py
LONGEST_CROSS_CANCELLED = 2000  # terms; a longer hypothesis is not factored for use in the others

# logic/signs.py
LONGEST_SIGNED_BY_RANGES = 2000  # terms, doubled for each generator; beyond it only their signs are used
CACHED_TERMWISE_SIGNS = 4096  # polynomials kept with their signs; older ones are worked out again
LONGEST_CANCELLED = 3000  # terms; a longer atom is not factored, so it keeps its factors of known sign

# logic/simplifying.py
LONGEST_PRUNED = 120  # terms; implications within a longer condition are not sought
DEEPEST_FACTOR_SPLIT = 3  # nested splits by the sign of a factor; deeper products are left as products
MOST_WRITTEN_CASES = 4  # alternatives; a condition that would split into more is left with its products

# logic/elementary/abstraction.py
LONGEST_ABSTRACTION = 120  # terms; facts solved one into another swell without end, so beyond it they stay as they are

# logic/elementary/descent.py
DESCENT_BATCHES = (1, 2, 3)  # of samples, from small numbers to large ones
DESCENT_STARTS = 32  # from each batch; they move together, so a few cost little less
DESCENT_STEPS = 30  # enough to cross ten orders of magnitude and then converge
DESCENT_POINTS_CHECKED = 3  # of those that arrive; making one exact takes milliseconds

# logic/elementary/inversion.py
LONGEST_INVERTED = 48  # terms times generators; a longer polynomial would only move them into a generator

# logic/elementary/laws.py
FACTS_PER_ROUND = 3  # with more, z3 is slowed by those that the proof does not need
ENCLOSING_DIGITS = (1, 2, 4, 8, 16)  # of rational bounds on exp; the fewest that exclude a spurious solution are used
FARTHEST_ENCLOSED_PLACE = 100  # exp of a larger number has too many digits for z3

# logic/elementary/local_identities.py
MOST_LOCAL_ELIMINATIONS = 24  # tried in all, in one order or another; each takes a few milliseconds
PIVOTS_TRIED_NEAR_A_POINT = 4  # at each step

# logic/elementary/proofs.py
# Each is for tidying, for a modest effort and for a full one. Beyond them the question is undecided.
MOST_ROUNDS_OF_FACTS = (5, 16, 48)  # polynomial searches for one case, and as many for its arguments by slopes
MOST_ANCHORS = (0, 6, 20)  # for arguments by slopes, at all depths together; each takes some hundredths of a second
MOST_BOXES = (100, 600, 2000)  # each takes some tenths of a millisecond
DEEPEST_SLOPES = (0, 1, 3)  # derivatives
FIRST_ROUNDS_OF_FACTS = 4  # for each abstraction, before other methods; most proofs need no more
TERMS_IN_A_ROUND = 30  # a longer question counts as more rounds, since it takes longer
MOST_SUBDIVIDED_SYMBOLS = 3  # with more, the boxes run out before any is small

# logic/elementary/slopes.py
LONGEST_DIFFERENTIATED = 80  # terms times generators; the slope of a longer hypothesis is no easier than it is

# logic/elementary/subdivision.py
DEEPEST_BISECTION = 30  # cuts in each symbol; a box that outlasts them is likely to touch a solution
MOST_SURVIVING_INTERVALS = 3  # for one symbol; each is a case for the next method, so more are joined into one

# logic/elementary/witnesses.py
MOST_LONG_EQUATIONS_SOLVED = 4  # for one witness; each try at more takes tenths of a second, and hardly any succeeds
LONGEST_OF_MANY_EQUATIONS_SOLVED = 120  # terms in all; up to this length, any number of them is tried
WITNESS_DIGITS = (0, 2, 3, 5, 9)  # significant figures of a rounded parameter, tried in turn; 0 is for n or 1/n
LARGEST_SHORT_NUMBER = 1000  # a numerator or denominator; a parameter with a larger one is rounded
LARGEST_WITNESS_BITS = 200  # a point with a number beyond 2**200, or below its reciprocal, is of no use to a reader
MOST_PARAMETERS_SOLVED_FOR = 8  # tried in turn at a threshold, in the hope that one comes out rational

# logic/smt.py
# z3 steps a second; some of its algebra is not counted in steps, so a slower call is stopped by the clock
LEAST_Z3_STEPS_PER_SECOND = 100_000

# == Analyses ==

# analysis/bifurcation/continuation.py
NUDGES_ALONG_A_THRESHOLD = 3  # points; if none of so many near a witness is admissible, the witness stands

# analysis/bifurcation/elimination.py
# terms of a quantity times those of a coordinate; beyond it, a threshold is left in the coordinates, or unfound
LARGEST_THRESHOLD_SUBSTITUTION = 2400
# terms of a polynomial times the degree of the root; beyond it, no resultant is taken, with the same effect
LARGEST_THRESHOLD_RESULTANT = 120

# analysis/bifurcation/certified/
LONGEST_CRITICAL_QUANTITY = 400  # terms of a determinant whose zeros are sought; beyond it the search is left out
EFFORT_OF_A_LINE = 40_000  # on proving that a threshold has no more points along one parameter; under a second
MOST_GUESSES_ON_A_LINE = 8  # by Newton's method that are then certified, if that proof fails
MOST_PARAMETERS_MOVED = 3  # tried in turn as the one that crosses a threshold, or that it is solved for
BULKIEST_SOLVED_THRESHOLD = 120  # symbols of a closed form; a longer threshold is left in the coordinates

# claims/thresholds/
POINTS_TRIED_ON_A_THRESHOLD = 3  # of a printed equation, as counterexamples or as places to look for the bifurcation

# analysis/bifurcation/hopf.py
HIGHEST_ORDER_OF_CROSSING = 6  # derivatives; if so many vanish, whether the pair crosses is undecided

# analysis/bifurcation/hopf_points.py
HIGHEST_HOPF_DEGREE = 6  # degree of a factor; above it the determinants are costly, and the search is left out
LONGEST_COORDINATE_FOR_HOPF = 250  # terms; with a longer one each sign takes seconds, so the condition stays in names
LONGEST_HOPF_FACTOR = 120  # terms in all the coefficients of a factor; a longer one gets only its named condition

# analysis/bifurcation/meetings.py
LONGEST_THRESHOLD = 60  # terms of an equation in the parameters; a longer threshold is left in the coordinates
LONGEST_RULED_OUT = 300  # terms; a search for a zero of a longer constant term takes seconds, and rarely rules it out
LONGEST_FOR_FOLD_CURVE = 12  # terms of a root's polynomial; a longer one's fold is not given as a curve
LONGEST_FOR_CUSP = 12  # terms of a root's polynomial; no triple root is sought in a longer one

# analysis/bifurcation/threshold.py
MOST_PAIRS_FOR_A_THRESHOLD = 200_000  # of terms in one product; beyond it, it is not put in a region's free symbols

# analysis/bifurcation/sweeps.py
STABILITY_MAP_CELLS = 160  # cells along each axis of a stability map; a region thinner than one can be missed
POINTS_PER_ARC = 41  # points computed on each arc of a diagram; straight lines join them
# by Bézout's bound, where elimination did not serve for all parameters; a larger sweep is made by continuation
MOST_SOLUTIONS_SWEPT_EXACTLY = 32

# analysis/bifurcation/followed/
SWEEP_RESOLUTION = 1e-6  # of the span; what happens within less than this is not told apart
FIRST_SAMPLES_OF_A_LINE = 5  # values at which branches start; a closed branch that lies between two is missed
FIRST_SAMPLES_OF_A_PLANE = 2  # the same, along each axis of a map
MOST_SAMPLES_OF_A_SWEEP = 24  # with those taken later, one for each range or region; a hard one takes half a second
MOST_TERMS_SAMPLED = 2500  # in the rates, times the samples; beyond it only the first samples are taken
EFFORT_OF_A_SAMPLE = 20_000  # on finding its equilibria by subdivision; after that, Newton's method guesses
MOST_BRANCH_CORRECTIONS = 6  # steps of Newton's method; if it needs more, the step along the branch is halved
MOST_BRANCH_STEPS = 1500  # in one direction; most branches take about a hundred
MOST_STEPS_OF_A_SWEEP = 40_000  # on all its branches, bisections included; each takes about a millisecond
LONGEST_JACOBIAN_CERTIFIED_IN_A_SWEEP = 1500  # terms; with more, a threshold is only located, and has no direction
FOLLOWED_MAP_CELLS = 80  # along each axis; every cell costs several steps of Newton's method for each equilibrium
MOST_SHEETS_OF_A_FACE = 12  # equilibria with the same variables non-zero, in one cell of a map

# analysis/equilibria/absence.py
ABSENCE_SPREADS = (1.0, 2.5, 4.0)  # standard deviations of the logarithms of the parameters
ABSENCE_DRAWS = 64  # sets of parameters for each of those
ABSENCE_STARTS = 4  # of Newton's method for each set; with fewer, sets that have a solution are proposed too often
ABSENCES_TRIED = 3  # sets for each spread; each costs a certified solution of the face

# analysis/equilibria/conservation.py, analysis/cycles/dulac.py
LONGEST_HELD_TOTAL = 2000  # terms; solving a longer one for a variable swells every rate, and takes minutes

# analysis/equilibria/degree.py
LONGEST_RATE_IN_A_BOX = 2000  # terms; each monomial is compared with each other, so a longer rate is not tried
MOST_RATES_ADDED = 6  # in one combination that is to bound some variables

# analysis/equilibria/by_faces.py
LONGEST_IN_ELIMINATION = 5000  # terms; a longer polynomial takes seconds to factor, so the faces are taken one by one
LONGEST_IN_HASTE = 100  # terms; the same when the step has no time left, as when it was killed and is run again
LONGEST_ON_A_FACE = 1000  # terms; likewise on each face, which is then given by its reduced equations
LONGEST_ROOT_POLYNOMIAL = 500  # terms; the reduced equations say more to a reader, and to the proofs, than a longer one
LONGEST_KEPT_EQUATION = 200  # terms; no coordinate is eliminated that would make an equation grow beyond this
HIGHEST_POWER_OF_A_PARAMETER = 48  # in a solution; beyond it, a cascade is clearer and more easily proved in stages
MOST_FACES = 512  # that are solved one by one, the smallest first; with more, the list is not complete

# analysis/equilibria/finding.py
LONGEST_ROOT_SHOWN_ALONE = 60  # terms; a longer polynomial fills a page, so the appendix gives the reduced equations

# analysis/equilibria/domain.py
LONGEST_AT_A_POLE = 300  # terms; if elimination gives a longer polynomial, the points at that pole are not listed

# analysis/equilibria/reducing.py
LONGEST_REDUCED_COORDINATE = 30  # terms of its factors; a coordinate with a longer formula keeps its equation instead
LONGEST_IN_REDUCTION = 1000  # terms, before the factors that cannot vanish are taken out

# analysis/equilibria/equilibrium.py
# terms of a root's polynomial; a longer one gets no discriminant, so no pitchforks, branches or count of roots
LONGEST_EXAMINED_ROOT = 40
# terms of a coordinate's formula in a root; beyond it, conditions are left in the coordinates
LONGEST_COORDINATE_IN_ROOT = 80

# analysis/equilibria/existence.py and non_existence.py
QUANTIFIER_STEPS = 500_000  # z3's steps on whether some member always exists; beyond it, that is undecided
LONGEST_CONDITION_IN_ROOT = 80  # terms; a longer condition on a root or a family is left in the coordinates
LONGEST_SELECTING_COORDINATE = 200  # terms; beyond it, a sign is dropped only if the equations alone imply it
LONGEST_EVIDENT_COORDINATE = 29  # terms; the sign of a longer coordinate is left to the full search

# analysis/equilibria/forces.py
LONGEST_IN_FORCES = 12_000  # terms of a coordinate, as in a model with seven classes; a longer one takes seconds
MOST_FORCES = 4  # forces of infection; a model with more is left to the general solver
MOST_CACHED_REDUCTIONS = 32  # faces kept with their reductions; beyond it, one is reduced again

# analysis/equilibria/locus.py and scanning.py
ROOT_SCAN_BATCHES = 4  # batches of samples at which roots are isolated; after them, other methods take over
ROOT_SCAN_TRIES = 60  # parameter values from each of those batches; each costs an exact isolation of the roots
SCANNED_BEFORE_SCOUTING = 30  # parameter values; they give plainer witnesses, but floating point covers more ground
LONGEST_SOLVED_WITHOUT_SCOUTING = 200  # terms of the unsolved hypotheses; with more, floating point goes first
GENERIC_WITNESS_BATCHES = 3  # batches searched for a generic witness; after them, a special one is reported
GENERIC_WITNESS_TRIES = 20  # samples from each of those batches; each is checked exactly
MOST_CACHED_LOCI = 16  # loci kept with their regions and samples; beyond it, the oldest is dropped

# analysis/equilibria/census.py, monotonicity.py, listing.py and real_solutions.py
MOST_SPLITS_IN_A_CENSUS = 10  # of the parameters, by a sign; a condition with more is too long to read
BULKIEST_COUNTED_EQUATION = 400  # symbols; the slope of a longer one takes seconds, and has no evident sign
BULKIEST_HYPOTHESIS_IN_A_CENSUS = 20  # symbols, with generators; proofs under a longer one take seconds, and fail
BULKIEST_DIFFERENTIATED_AGAIN = 150  # symbols of a slope; arguments about the sign of a longer one take seconds
DEEPEST_USE_OF_ROLLE = 2  # derivatives; convexity is the first
MOST_POINTS_ISOLATED = 40  # values of the parameters, at each of which all roots are isolated in about 20 ms
BULK_ISOLATED = 2000  # symbols of the equations, times the number of those points; about a second
FEWEST_POINTS_ISOLATED = 6  # however long the equations are
EFFORT_OF_LISTING_SOLUTIONS = 30_000  # of several equations at one point; about a tenth of a second

# analysis/equilibria/scouting.py
CLOUD_POINTS = 256  # starts for one cloud; each costs a projection and a set of eigenvalues
FEWEST_CLOUD_POINTS = 48  # however long the equations are
MOST_TERMS_IN_A_CLOUD = 100_000  # points times the terms of the equations; long equations get fewer points
CLOUD_SPREADS = (0.7, 1.5, 3.0)  # standard deviations of the logarithms; the narrowest gives the plainest witnesses
LONGEST_SCREENED_HYPOTHESIS = 200  # terms; a longer one is checked only exactly, at the points that are proposed
CLOUD_WITNESSES_TRIED = 2  # points for each rounding; each costs an exact solution, and the first seldom fails
SCOUTED_DIGITS = (1, 2, 4, 9)  # significant digits of the parameters; a point that needs more is given up
SURVIVORS = 24  # points that each generation is bred from; with fewer, the search keeps to one local optimum
GENERATION_POINTS = 144  # points bred in one generation
MUTATION_SPREAD = 2.0  # the largest standard deviation of a change in a logarithm
MOST_GENERATIONS = 25  # after them, the search for a rare witness gives up
STALLED_GENERATIONS = 5  # and so it does after this many without a better score

# analysis/epidemic/gains.py
MOST_TERMS_OF_A_SPLIT_RATE = 200  # terms; a bracket that would give more is not multiplied out in deriving R0

# analysis/epidemic/screening.py
MOST_SPLITS_SCREENED = 4096  # splits; all those of twelve gains. With more, no R0 is refuted for want of a split
SCREENING_POINTS = 3  # points; at fewer, two splits' radii agree by chance too often
SCREENING_TOLERANCE = 1e-5  # relative; far above rounding errors, so that no split is screened out by them

# analysis/epidemic/splits.py
MOST_SPLITS_PROVED = 64  # splits; beyond these, the search for a valid one counts every gain as an infection

# analysis/global_stability/methods.py
MOST_VOLTERRA_VARIABLES = 8  # variables; the pivots grow quickly, so for a larger model no squares are completed
MOST_GLOBAL_VARIABLES = 12  # variables; every subset is tried as a siphon, so for a larger model no proof is sought
BULKIEST_GLOBAL_FIELD = 250  # symbols of rates that are not rational; each sign then costs a search, and no method fits
BULKIEST_GLOBAL_POINT = 300  # symbols in the formulas and equations of an equilibrium of such rates, likewise
# terms of a value that the equations of an equilibrium give a symbol; each weight and each sign substitutes it again
LONGEST_SOLVED_IN_A_GLOBAL_PROOF = 1000
LONGEST_GLOBAL_HYPOTHESIS = 120  # terms; a longer condition of local stability is not tried as one of global stability

# analysis/global_stability/contraction.py
MOST_VARIABLES_IN_A_CONTRACTION = 5  # variables; the minors of a larger matrix are no condition that anyone would read

# analysis/global_stability/planar.py
MOST_DIVISORS_IN_THE_PLANE = 6  # tried for each rate, in showing that no second positive equilibrium exists

# analysis/global_stability/regions.py
LONGEST_BOUND_IN_A_PROOF = 60  # terms; sharpening other bounds by a longer one takes seconds, so it is not used

# analysis/global_stability/system.py
MOST_PAIRS_FOR_A_CONDITION = 20_000  # of terms in one product; beyond it, a part of a condition is left untidied

# analysis/global_stability/separable.py
MOST_VARIABLES_IN_A_DIVISOR = 3  # with more, comparing the terms can take minutes, so no such function is sought

# analysis/global_stability/limiting.py
MOST_PROOFS_COMPARED = 3  # proofs by one method, each with a condition; later ones are seldom wider
MOST_LIMIT_SYSTEMS = 9  # ways of using the totals; they multiply with each total, so the rest are not tried

# analysis/global_stability/obstacles.py
MOST_RIVALS_SAMPLED = 8  # points with a second equilibrium; all but those at a fold have rational parameters
SLOW_SPIRAL = 400  # determinant over squared trace; a cycle is sought only around a focus that is at least this weak

# report/views/attraction.py
LONGEST_WEIGHT_IN_PLACE = 8  # symbols; a longer weight of a Lyapunov function is given a name

# analysis/global_stability/proposed.py
MOST_VARIABLES_IN_A_HESSIAN = 5  # variables; every principal minor is examined, so a larger function is left unsettled

# analysis/global_stability/balancing.py
MOST_BALANCING_STEPS = 120  # choices of a term to cancel; their number doubles with each term, so the rest are not made
MOST_WEIGHTS_TRIED = 6  # sets of weights for one kind of function; the first is nearly always the one that serves

# analysis/global_stability/lasalle.py
MOST_INVARIANCE_STEPS = 80  # steps, over all cases; differentiating might never end, so the proof then fails
LONGEST_INVARIANCE_EQUATION = 3000  # terms; a longer equation is slow to factor, and the proof fails

# replay/kinds/cycles.py
TURNS_REPLAYED_ROUND_A_CYCLE = 400  # periods of the equilibrium; a cycle that attracts more slowly is not replayed
TURNS_REPLAYED_AT_ONCE = 10  # periods, between looks at whether the solution repeats itself

# analysis/bounds/attracting.py
CACHED_BOUNDS = 32  # regions of parameters; neighbouring claims mostly share theirs
MOST_VARIABLES_FOR_SUPPLIERS = 12  # variables; building a sum back from each takes time in the fourth power of this
LONGEST_ELEMENTARY_CEILING = 60  # terms of a bound, for rates that are not rational; later ones would hold its powers

# analysis/cycles/dulac.py
CACHED_DIVERGENCES = 128  # one for each function that is tried in a plane, since each is tried in several regions

# analysis/cycles/question.py
BULKIEST_FIELD_FOR_DULAC = 300  # symbols of rates that are not rational; no usual function serves for longer ones
MOST_VARIABLES_FOR_DULAC = 8  # variables; a larger model seldom falls into planes, and its totals are slow to find

# analysis/bounds/responses.py
MOST_BOUNDS_OF_A_RESPONSE = 12  # rational bounds tried for a product of generators; each factor has about three

# analysis/bounds/terms.py
BULKIEST_SEARCHED_SIGN = 60  # symbols of a value with generators; for a longer one only a sign argument is tried
BULKIEST_BOUNDED_TERM = 400  # symbols, with those inside generators; for a model with a longer term no bound is sought

# analysis/bounds/growth.py
POINTS_TRIED_FOR_GROWTH = 4  # values of the parameters at which a sum is tried, where the rates are not rational
STARTS_TRIED_FOR_GROWTH = (1, 10, 100)  # of each variable; a rate may be positive only far out
MOST_ELEMENTARY_FACES_FOR_GROWTH = 15  # faces with exp, log, tanh or powers; each may cost a dozen searches
MOST_FACES_FOR_GROWTH = 255  # faces, the smallest first, on which an unbounded solution is sought: all, for 8 variables

# analysis/cycles/polygon.py
POLYGON_TILTS = (0.1, 0.02, 0.004)  # radians by which the field is turned; a weakly attracting cycle needs a small one
POLYGON_REACHES = (0.1, 0.3, 0.6, 1, 2, 4, 10)  # where the polygon starts, relative to the equilibrium's coordinate
DEEPEST_BISECTION_OF_A_SIDE = 6  # halvings, where the flow across it is checked in ball arithmetic
MOST_POLYGON_SIDES = 2000  # sides; each is checked exactly, in about a millisecond

# claims/ambiguity.py
SMALLEST_HEAD_COUNT = 10  # a smaller whole number in an example is taken as exact
SMALLEST_EVIDENT_HEAD_COUNT = 100  # beside one this large, whole numbers are taken as rounded without a doubt

# claims/counting.py
MOST_POINTS_COUNTED = 40  # parameter values at which the equilibria are counted exactly, before a proof is sought
MOST_COUNT_COMBINATIONS = 128  # of the numbers that each solution can give; with more, a count is undecided

# claims/kinds/lyapunov_function.py
MOST_STATES_AGAINST_A_FUNCTION = 60  # tried in ball arithmetic, before one with logarithms is left undecided

# claims/logarithms.py
LOGARITHM_BITS = 120  # of working precision; a value that this cannot tell from zero has no known sign

# claims/strata.py
MOST_SPECIAL_CASES = 16  # examined for one claim; the verdict names any further ones as set aside

# claims/kinds/no_cycles.py
SLOW_SPIRALS_WITH_GENERATORS = (400, 10_000)  # determinant over squared trace, of the sources that are tried first
MOST_CYCLE_CANDIDATES = 6  # values of the parameters at which a periodic orbit is sought

# analysis/global_stability/volterra.py
LONGEST_VOLTERRA_PIVOT = 400  # terms of a pivot in completing squares; beyond it, those weights are given up

# analysis/global_stability/weights.py
MOST_VARIABLES_ON_WEIGHT_GRID = 4  # variables; the grid grows 25-fold with each, so with more it is not searched
MOST_WEIGHTS_ON_GRID = 20_000  # sets of weights that are tried at once; the rest of the grid is ignored

# analysis/harvesting/example_optimum.py
# effort that stands for infinity; a yield that passes the best only beyond it is taken never to do so
FARTHEST_EFFORT = 1_000_000_000_000
LARGEST_EFFORT_DENOMINATOR = 100  # denominator of an effort chosen for a simulation; it is rounded to fit

# analysis/local/dominance.py
MOST_ELIMINATIONS_TRIED = 16  # sets of variables; their number is exponential, and the likeliest come first
LARGEST_BLOCK_BY_MINORS = 5  # rows; a larger comparison matrix is tried only with the usual weights
LONGEST_ENTRIES_BY_MINORS = 80  # terms in all its entries; so is a longer one

# analysis/local/long_blocks.py
MOST_COUNTED_MINORS = 5000  # of one size; a block with more is taken to be too long to expand
MOST_PAIRS_PER_TERM_OF_A_MINOR = 30  # terms seldom merge further, so a larger product is taken to be too long
LONGEST_NAMED_DETERMINANT = 3000  # terms, in named entries; a longer polynomial is given by a recurrence
LONGEST_UNNAMED_STEP = 4  # terms; a longer step of that recurrence is given a name

# analysis/local/searching.py
# pairs of terms in one product, in writing a test in the free symbols of a locus. One that needs more is expanded only
# if floating point finds that it always comes out the same way
MOST_PAIRS_FOR_ANY_TEST = 5000
LONGEST_SEARCHED_FIRST = 200  # terms of the tests and hypotheses there; with more, floating point goes before signs
HIGHEST_DEGREE_EXPANDED_IN_FULL = 5  # of a factor; above it, of the long tests only the constant term is ever expanded
MOST_PAIRS_FOR_A_PROOF = 200_000  # pairs again; beyond it a test is never expanded, which would take seconds

# analysis/local/singular.py
MOST_BORDERLINE_EXPONENTS = 3  # each is set to 1 in turn, and then the others are

# analysis/local/routh_hurwitz.py
LONGEST_UNNAMED_QUANTITY = 6  # terms; a longer coefficient or Hurwitz determinant is given a name
MOST_PAIRS_IN_AN_EXPANDED_TEST = 10_000  # pairs of terms in one product; a test that needs more keeps its names
LONGEST_EXPANDED_TEST = 480  # terms, once its named quantities are written out; a longer test keeps the names

# analysis/local/linearised.py
MOST_FORMAL_SOLUTIONS = 16  # equilibria; with more, those that never exist get no linearised solution
# variables that one perturbation depends on; with more, the solution is too long and is not written out
MOST_COUPLED_VARIABLES = 5
LONGEST_COUPLING = 200  # terms in the Jacobian of those variables; the cofactors of a longer one take seconds
LONGEST_COFACTOR = 200  # terms; a solution has up to 25, and longer ones fill pages and take seconds to set out

# analysis/local/spectrum.py
# terms of a factor times those of a coordinate; beyond it, the factor is left whole, though it might split
LARGEST_FACTOR_SUBSTITUTION = 20_000
LONGEST_EXPANDED_BLOCK = 3000  # terms of a block's polynomial; a longer one is given in named entries, unfactored
LONGEST_EXPANDED_EPIDEMIC_BLOCK = 40_000  # the same, where it has a compact form beside it and usually splits
LONGEST_BLOCK_EXPANDED_ON_DEMAND = 300_000  # the same; a claim or a threshold that needs a longer one is too large
MOST_CACHED_BLOCKS = 256  # factored blocks kept, since equilibria share them; beyond it, one is factored again
LONGEST_WITHOUT_COMPACT_FORM = 120  # terms; a longer factor of an epidemic model is also written in named entries
LONGEST_SPLIT_AT_POINT = 1000  # terms; a longer factor is split only if a total or a family gives it a zero root
LONGEST_FACTORED_UNTRIED = 500  # terms; a longer polynomial is factored only if it splits at a trial point

# analysis/local/stability.py
# degree of a compact factor times the terms of the longest solved symbol; beyond it the Hurwitz determinants take
# minutes to expand, so stability is only tested at sample points
LARGEST_EXPANDED_CRITERION = 130
# terms of a test written out, times the names that this replaces; beyond it, the names read better and stay
LONGEST_TEST_WITHOUT_NAMES = 12
# terms of the tests and the hypotheses in the free symbols; with more, implications among the tests are not sought
LONGEST_PRUNED_CRITERION = 150
# terms of an inequality times those of a coordinate; beyond it, stability is not restated in the parameters
LARGEST_STABILITY_SUBSTITUTION = 240
# terms of a stability condition in the parameters; a longer one is dropped with no attempt to simplify it
LONGEST_UNSIMPLIFIED_STABILITY = 48
# terms of that condition once simplified; a longer one is given in the coordinates only
LONGEST_STABILITY_IN_PARAMETERS = 24

# analysis/numerical/blow_up.py
CORNERS_OF_TRAPPING_REGIONS = (1, 10, 1000, 10**6)  # sizes; if none of these regions traps, there is no proof

# analysis/numerical/certified/search.py. A unit of effort is about that of evaluating one term of a polynomial.
EFFORT_OF_AN_EXAMPLE = 250_000  # on proving its list whole, a second or two; after that, Newton's method guesses
EFFORT_OF_A_PATIENT_SEARCH = 4_000_000  # in a second step, if only the number of faces stood in the way
EFFORT_OF_A_FACE = 80_000  # the most that one face may take of that
EFFORT_WITHOUT_PROOF = 8000  # the same, after some face has been left open
EFFORT_IN_MANY_UNKNOWNS = 20_000  # on subdividing in more than three, which succeeds soon or never
EFFORT_OF_SIDE_SEARCH = 40_000  # for negative equilibria, or for families at any total; neither is said to be whole
EFFORT_OF_AN_ABSENCE = 10_000  # on showing one face empty; other parameters are then tried, and may be easier
EFFORT_OF_GUESSING = 200_000  # by Newton's method, over all the faces that were left open
MOST_GUESSED_FACES = 40  # those that the orbit suggests come first, then the interior, then the smallest
EFFORT_OF_A_POINT = 150  # what certifying a solution is counted as
EFFORT_OF_A_BOX = 20  # what looking at a box is counted as, apart from its terms
EFFORT_OF_FACTORING = 10  # likewise for an equation

# analysis/numerical/certified/cases.py
LONGEST_REDUCED_EQUATION = 500  # terms, by an estimate; an unknown whose elimination would give more is kept
MOST_BITS_IN_REDUCED_EQUATION = 400_000  # likewise for its coefficients in all

# analysis/numerical/certified/families.py, leaks.py and newton.py
WIDEST_START_DECADES = 12  # on either side; the variables of published models span 1e-12 to 1e12
MEMBERS_TRIED_OF_A_FAMILY = 30  # a family that has none of them admissible is not reported
TRIALS_FOR_A_LEAK = 300  # points of a face at which a rate's sign is looked at
NEWTON_STARTS = 96  # on one face; they are followed together, so more cost little
FEWEST_NEWTON_STARTS = 8  # on a face of many variables
MOST_GUESSING_STEPS = 50  # from each; a start that has not converged by then is dropped

# analysis/numerical/certified/points.py
MOST_BITS_OF_A_SURD = 4000  # in a quadratic's coefficients; the roots of a longer one are only enclosed
LARGEST_RECOGNISED_DENOMINATOR = 10**15  # a rational coordinate with a larger one may be only enclosed
MOST_PROJECTED_UNKNOWNS = 3  # with more, resultants swell, and subdivision works alone
MOST_PROJECTED_BOXES = 400  # combinations of the roots of resultants; beyond it, a coordinate is left unbounded
MOST_GUESSED_LEFT_OVERS = 12  # simple rational points tried in the boxes that no test settles

# analysis/numerical/certified/projection.py
LARGEST_PROJECTION = 30_000_000  # bits times steps of a resultant; FLINT takes some tenths of a second for that
BITS_PER_EFFORT = 1000  # of those
HIGHEST_ISOLATED_DEGREE = 300  # the roots of a higher polynomial are left to subdivision
BITS_OF_ISOLATED_ROOT = 56  # its interval is as short as floats can tell

# analysis/numerical/certified/dominant_terms.py and subdivision.py
MOST_DERIVATIVES_FOR_A_SIGN = 3  # enough for the triple root of a pitchfork
LONGEST_DIFFERENTIATED_FOR_A_SIGN = 40  # terms; the derivatives of a longer polynomial swell
NARROWEST_SIDE = 2.0**-36  # relative to its place; a box that no test settles by then holds a multiple root
FARTHEST_CUT = 1e120  # and its reciprocal; beyond it floats overflow, and a tail is left open

# analysis/numerical/certified/stability.py
ROUTH_BITS = (192, 1536)  # the precisions tried for Routh's table, which loses digits with each row
LARGEST_BLOCK_ON_THE_AXIS = 6  # for exact algebra to show a marginal root; in a larger one the stability is undecided

# analysis/numerical/exact.py and solved_example.py
MOST_SOLUTIONS_ELIMINATED_FIRST = 32  # by Bézout's bound; so small an example is solved exactly, at once
MOST_SOLUTIONS_ELIMINATED = 256  # elimination is tried up to this if ball arithmetic leaves something open
MOST_VARIABLES_OF_A_PATIENT_SEARCH = 12  # a web of more has too many faces even for that
MOST_VARIABLES_ELIMINATED = 12  # the symbolic characteristic polynomial of more takes too long

# analysis/numerical/integration.py
WORK_PER_INTEGRATION_STEP = 10  # evaluations of the rates, on average; a costlier orbit is given up sooner
STEPS_OF_A_GLIMPSE = 2500  # of the solver, for the end of an orbit as one more start of Newton's method

# analysis/numerical/endings.py
MOST_LOOPS_IN_A_CYCLE = 16  # returns to a section in one period; a longer cycle is not recognised

# analysis/numerical/examples.py
LONGEST_ILLUSTRATION = 1000  # units of the model's time; a counterexample's orbit stops there, settled or not
LARGEST_START_DENOMINATOR = 1000  # denominator of a coordinate that such an orbit starts near; it is rounded

# analysis/numerical/simulation.py
MOST_DOUBLINGS_OF_TIME = 60  # doublings of the first time; an orbit that has shown nothing by then is unsettled
BLOW_UP_GROWTH = 1e12  # times the size of the start and the equilibria, or 1 if more; an orbit is stopped there
# times that size; an orbit that the solver gives up on has grown if it is beyond this, or else stalls
STALLED_BLOW_UP_GROWTH = 1e6
MOST_INTEGRATION_STEPS = 30_000  # steps of the solver; beyond it, the orbit is given up
FEWEST_INTEGRATION_STEPS = 200  # steps over the whole time; no step is longer, so that the curve is smooth
ORBIT_POINTS_KEPT = 600  # points kept of a short orbit, evenly among its steps; the rest are dropped
ORBIT_STEPS_PER_SHARE = 1500  # steps of the solver; for each so many, as many points again are kept
LINEAR_ORBIT_POINTS = 300  # points computed of a linearised orbit; straight lines join them

# == Judging claims ==

# claims/context.py
HIGHEST_POWER_OF_A_RADICAL = 99  # higher ones swell the polynomials, and no paper prints them
LONGEST_WITH_MODES = 60  # terms; a longer correction is not searched for the claim's names of eigenvalues

# claims/kinds/existence.py
LONGEST_EQUATIONS_IN_A_CORRECTION = 24  # terms; longer ones are left to the report on the equilibrium

# analysis/equilibria/uniqueness.py
LARGEST_MATRIX_WITH_ALL_MINORS = 4  # rows; the minors double with each, and every one takes a proof

# claims/members.py
MOST_POINTS_SEARCHED_NUMERICALLY = 8  # sets of parameters; a certified search in several unknowns can take a second

# claims/nearby.py
NUDGE_FROM_A_WITNESS = 0.04  # relative; enough to part equal numbers, and little enough to stay where logs are real
STEPS_BACK_TO_THE_EQUATIONS = 20  # of Newton's method, which from so near needs about five

# claims/counterexamples.py
MOST_CLAIMS_SHARING_SYSTEMS = 16  # each is judged again; a Comment argues about no more, and the rest keep their own
FEWEST_SYSTEMS_TO_CHOOSE_FROM = 12  # with fewer, serving one more claim would leave only awkward ones
MOST_STEPS_TO_A_SMALLER_SYSTEM = 3  # rounds of trying its neighbours; later ones seldom gain
# how much larger the sum of a system's numbers may be, if that lets it serve one more result, or one more step
WORTH_OF_A_RESULT = 60
WORTH_OF_A_STEP = 30

# claims/decimal_spectra.py
EIGENVALUE_BITS = 200  # of working precision; roots that this cannot tell apart leave the claim undecided

# claims/numerical/
# by Bézout's bound, for 1, 2, ... variables, the last for any more; a larger example's claims go to certified points
MOST_SOLUTIONS_JUDGED_EXACTLY = (32, 32, 32, 16, 8)
CLAIM_BITS = 320  # of working precision at a certified point; numbers that agree so far are equal only by algebra
LARGEST_BLOCK_EXPANDED_AT_A_POINT = 5  # rows; the polynomial of a larger one is not multiplied out to prove an equality
MOST_CHOICES_OF_ROOTS = 1000  # for a printed factor, among the eigenvalues; each takes about a millisecond
MOST_VARIABLES_JUDGED_TWICE = 4  # with exp, log or powers; a larger face is not solved in formulas for an open claim

# claims/derived_r0.py
MOST_OTHER_SPLITS_READ = 6  # splits; a claim that uses R0 is judged once for each, the nearest to usual first

# claims/disease_free.py
MOST_CACHED_SPLITS = 32  # states; a model's claims share a few, and each holds its matrices

# claims/identities.py
SCANNED_FOR_RATIONAL_SPECTRA = 120  # samples from each batch; a witness may have irrational eigenvalues instead
MOST_RATIONAL_SPECTRA_TRIED = 200  # before a witness with irrational eigenvalues is sought

# claims/implications.py
LONGEST_REPAIRED_CONDITION = 40  # symbols; a longer one has too many edits to try, and is replaced whole

# claims/kinds/crossing.py
MOST_POINTS_AGAINST_A_CROSSING = 100  # tried for a witness, before the claim is left undecided
SCANNED_AGAINST_A_CROSSING = 30  # of those points, from each batch of samples
HIGHEST_POWERS_COMPARED = 199  # the two exponents together, where logarithms are compared exactly as powers
HIGHEST_MULTIPLE_OF_A_LOGARITHM = 9  # in a sum of logarithms that is taken as the logarithm of one product

# claims/kinds/holds.py
MOST_POINTS_AGAINST_CONSTANTS = 60  # each takes a proof that no values of the constants will do there
SCANNED_AGAINST_CONSTANTS = 40  # of those points, from each batch of samples
LONGEST_FURTHER_HYPOTHESIS = 20  # terms; a longer one is no help as a correction

# claims/kinds/jacobian.py
# rows; for a larger wrong matrix, whether its errors cancel in the characteristic polynomial is not worked out
LARGEST_JACOBIAN_EXPANDED = 5
LARGEST_GENERAL_JACOBIAN_EXPANDED = 4  # the same away from an equilibrium, where no entry vanishes

# claims/kinds/r0.py
MOST_POPULATION_SIZES_TRIED = 27  # readings; three sizes for each of three populations

# claims/printed_r0.py
MOST_SPLITS_COMPARED = 24  # splits; of those that seem to give a printed R0, so many are examined exactly

# claims/locating.py
LONGEST_TELLING_COORDINATE = 7  # terms, in the coordinate by which a message tells two equilibria apart

# claims/perturbations/equality.py
MOST_MATCHINGS_OF_RATES = 50  # ways to match printed rates with unknown constants to the true ones
LONGEST_CONSTANTS_SHOWN = 40  # symbols; longer values of the constants are only said to exist
MOST_LAURENT_POINTS = 300  # tried for a witness at which the solution is rational in one exponential
HIGHEST_LAURENT_DEGREE = 12  # in that exponential; higher ones make the exact check slow

# claims/perturbations/exponentials.py
MOST_EXPONENTIAL_TERMS = 60  # unlike terms; each is compared with all the rest, so a longer sum is not judged
# a higher power of a sum of exponentials is not multiplied out, and is treated as if its exponent were a symbol
HIGHEST_POWER_OF_EXPONENTIAL_SUM = 6
# a higher power of one term, or of its reciprocal, is treated as if its exponent were a symbol
HIGHEST_POWER_OF_EXPONENTIAL_TERM = 100
MOST_CHOICES_OF_EXPONENTIALS = 100  # sets of choices; they multiply with each base, and the rest are not tried

# claims/perturbations/modes.py
MOST_NAMINGS = 720  # orders in which names are given to eigenvalues; it is every order of six

# claims/repairs/edits.py
LONGEST_TERM_WITH_SWAPPED_NAMES = 8  # symbols; pairs grow as the square, so a longer term is not tried

# claims/repairs/guessing.py
LARGEST_GUESSED_NUMBER = 99  # a printed number is not taken for a slip for any larger one
LARGEST_GUESSED_FACTOR = 4  # no larger number is guessed as a missing factor or divisor
LARGEST_GUESSED_COEFFICIENT = 2  # no missing term is guessed with a larger coefficient
HIGHEST_GUESSED_EXPONENT = 12  # a printed exponent is not taken for a slip for any higher one
HIGHEST_GUESSED_MISSING_EXPONENT = 3  # no higher exponent is guessed where none is printed
HIGHEST_POWER_WITH_ALL_ROOTS_TRIED = 4  # under a higher power, only the principal root is passed to the base
# names; the table of products grows as this power, and a missing term of over twice as many is not found
MOST_NAMES_IN_TABULATED_PRODUCT = 2

# claims/repairs/search.py
MOST_REPAIRS_PUT_TO_PROOF = 8  # guesses; each costs a proof, and if these all fail no repair is offered
SHORTEST_SEARCHED_TWICE = 5  # symbols; two edits would leave little of a shorter formula, so it gets one
LONGEST_SEARCHED_TWICE = 90  # symbols; pairs of edits grow as the square, so a longer formula gets one

# claims/spectra.py
LONGEST_EIGENVALUE_IN_PARAMETERS = 11  # terms; with the coordinates put in, a longer one only grows

# claims/trials.py
TRIAL_SYSTEMS = 32768  # drawn in each region; enough for a choice among counterexamples as rare as one in a thousand
LEAST_GROWTH_PER_RADIAN = 0.08  # an oscillation that grows more slowly makes a figure too dense to read
MOST_SYSTEMS_SCREENED = 2000  # the smallest that refute one claim; only these are screened against the others
LARGEST_TRIAL_PARAMETER = 20  # a larger one is no longer a small whole number

# == The replay ==

# gate.py
VERDICTS_REPLAYED_AT_ONCE = 80  # in one step; they share their points, but are lost together if it runs out of time

# replay/numbers.py
REPLAY_BITS = 480  # of an irrational number; a double root of a rounded polynomial keeps half of them
REPLAY_NOISE_BITS = 200  # what is smaller than the terms that it adds up by so many bits is taken for zero
HIGHEST_REPLAYED_POWER = 200  # a higher one is not multiplied out
EXTREME_REPLAY_BITS = 64  # an exponential or a power beyond 2**±this is extreme; three such make nearly the noise

# replay/linear_algebra.py
MOST_ROOT_ITERATIONS = 1000  # of Durand and Kerner's method, which gains only a bit each time at a double root

# replay/solving.py
# the product of the degrees that are left after substitution; past this limit or the next three, a face is searched
LARGEST_REPLAYED_BEZOUT_NUMBER = 64
MOST_REPLAYED_COMPARISONS = 300_000  # of monomials, in the Gröbner bases of one face; about half a second
MOST_REPLAYED_PRODUCTS = 4000  # of terms, in one multiplication; SymPy's greatest common divisors of more take seconds
HIGHEST_REPLAYED_DEGREE = 30  # of a polynomial whose complex roots are all sought; the time grows as its square

# replay/numerical/
MOST_REPLAYED_TERMS = 200  # of a formula multiplied out; with more, Newton's method is quicker than elimination
HIGHEST_OPENED_BRACKET = 8  # its power; a higher one stays a factor, whose intervals are tighter too
MOST_REPLAYED_ELIMINATIONS = 80  # on one face, over all its cases; twice the most variables of a model
MOST_PIECES_SCANNED = 240  # of a half-line; a double root takes about half as many
MOST_TERMS_SCANNED_IN_FULL = 12  # a longer equation gets fewer pieces, and is divided only by its two outermost terms
NARROWEST_PIECE_SCANNED = 1e-8  # as a share of its ends; floats do not part two roots that are nearer
MOST_REPLAYED_NEWTON_STEPS = 16  # or secants, from near a simple root; twelve give all the replay's digits
REPLAYED_NEWTON_STARTS = 48  # on one face; they are taken together, so that few would be little quicker
STEPS_FROM_A_REPLAYED_START = 50  # one that converges takes under twenty, unless it is far off
MOST_POINTS_POLISHED = 9  # on one face; a family gives as many as there are starts

# replay/system.py
MOST_VARIABLES_WITH_ALL_FACES_REPLAYED = 9  # variables; each doubles the faces to solve for a count or a rival
CACHED_REPLAYED_MODELS = 8  # models and examples; bounds memory
CACHED_REPLAYED_POINTS = 1024  # values of the parameters, with their equilibria; bounds memory

# replay/feasibility.py
MOST_REPLAYED_INEQUALITIES = 400  # made by eliminating one unknown, which can square their number

# replay/requirements.py
SPARE_SAMPLES = 2  # states or times at which a formula is tried, beyond one for each unknown in it
MOST_GUESSES_AT_EXPONENTS = 40  # sets of values for constants in exponents; enough for three eigenvalues

# replay/sampling.py
MOST_POINTS_DRAWN = 200  # in the search for points at which the equilibrium exists and the hypotheses hold
MOST_NAMES_SOLVED_FOR = 5  # names; so many are tried, to make a point meet a hypothesis
SPARE_STEPS_TO_HYPOTHESES = 3  # changes to a drawn point, beyond one for each hypothesis, before it is given up
MOST_TRIES_AT_A_BOUNDARY = 6  # names solved for, in the search for points on it; each may take four solves
POINTS_REPLAYED_ON_A_BOUNDARY = 2  # for each relation, and as many to either side of a printed one
FURTHER_POINTS_REPLAYED = 16  # for a condition on a model that is not rational; each takes a few milliseconds
SMALL_POINTS_REPLAYED = 8  # with parameters among a few small numbers, so that many coincide

# replay/verdicts.py
POINTS_REPLAYED_FOR_A_FORMULA = 2  # generic ones; a false identity is most unlikely to hold even at one
GENERIC_POINTS_REPLAYED = 4  # for a condition, which is then tried at its boundaries and at special values
MOST_POINTS_BEYOND_THE_REPLAY = 4  # at which it cannot tell, before it gives a claim up

# replay/locating.py
MEMBERS_OF_A_FAMILY_TRIED = 16  # on ever wider scales, in the search for one that is admissible

# replay/kinds/
MOST_SPLITS_REPLAYED = 256  # of the infected rates, in the search for one that gives a printed R0
HIGHEST_EXACT_RATE = 60  # the power to which a whole number is raised, for an exponential to be rational
DOUBLINGS_OF_TIME = range(-5, 20, 3)  # powers of two, times the fastest time scale, at which an ordering is tried

# replay/second_reader/comparison.py
POINTS_COMPARED_BETWEEN_READINGS = 3  # points; two readings that agree at so many are taken to be the same
MOST_CACHED_COMPARISONS = 4096  # formulas; bounds memory, and one that has dropped out is compared again

# replay/second_reader/latex2sympy.py
MOST_CACHED_PARSES = 4096  # formulas; bounds memory, and one that has dropped out is parsed again

# == Reports ==

# model/json_notation.py
LONGEST_FACTORED_IN_JSON = 40  # terms; factoring is slow, so a longer formula is written expanded

# report/long_entries.py
LONGEST_EXPANDED_ENTRY_IN_JSON = 2000  # terms, or about 100 kB; a longer one is a derivative of the rate as written

# report/comment/
MOST_CAUSES_ARGUED = 7  # items of a Comment; the faults of any more are only listed, by their places
MOST_VALUES_REPEATED = 5  # of an example's parameters; with more, they are given once, and it is then called by name
MOST_REMARKS_ARGUED = 6  # lesser false statements; any more are only listed
LONGEST_RESTATED = 24  # symbols; a longer formula of the paper's is referred to by its place
LONGEST_CORRECTION_IN_COMMENT = 44  # symbols; a longer correct statement is left to the supplement
LONGEST_IN_MISPRINT_TABLE = 24  # symbols; a longer formula does not fit a cell
LONGEST_QUOTED_WHOLE = 5  # symbols; of a longer part of a misprinted formula, only what changes is quoted
MOST_CHANGES_IN_A_READING = 6  # with more, an emended formula is another formula, and no misprint
MOST_LABELS_LISTED = 4  # or hypotheses, or topics; a sentence that would list more sums them up
LARGEST_IN_SHOWN_POLYNOMIAL = 999  # with larger numbers, a characteristic polynomial helps no reader
MOST_TERMS_IN_ABSTRACT = 3  # a longer condition is left to the theorem
MOST_SUBJECTS_NAMED = 2  # formulas at one place that a row of the table names; more are counted

# report/dynamics.py
LONGEST_PROVISO_IN_A_CELL = 8  # terms; a longer proviso of a Hopf point in named coefficients is said in words
# terms; a longer equation of a threshold is shown in named coefficients, where it has that form
LONGEST_UNSOLVED_THRESHOLD_SHOWN = 6
# terms; a longer equation of a threshold is shown in named coefficients even if it can be solved for a parameter
LONGEST_SOLVED_THRESHOLD_SHOWN = 20

# report/figures/orbits.py
MOST_PERIODS_DRAWN = 24  # periods; more would fill the panel with ink, so only the last dozen are drawn
NULLCLINE_GRID_POINTS = 90  # points along each axis; detail finer than this grid is not drawn

# report/figures/style.py
LONGEST_LEGEND_LABEL = 30  # characters; a longer label would crowd the figure, and is cut short

# report/figures/sweeps.py
MOST_BIFURCATION_PANELS = 6  # variables; more would not fit on a page, so the later ones are not drawn
# a threshold whose denominator is this or more is hard to read as a fraction, and is marked as a decimal
DENOMINATOR_MARKED_AS_DECIMAL = 1000

# report/formats/tex_math.py
LONGEST_PRINTED = 500  # symbols; a longer formula is of no use on a page, and is left to results.json

# report/pdf.py
PDFLATEX_SECONDS = 300  # for each file; pdflatex is then stopped, and the PDF is reported as a fault

# report/notation/numbers.py
MOST_RATES_TRADED = 2  # parameters that a reproduction number is solved for in turn; each form is slow to write

# report/notation/parts.py
LONGEST_UNBROKEN = 45  # symbols; a longer formula takes more than two lines, so its longest brackets are named
SHORTEST_NAMED_PART = 8  # symbols; a shorter bracket is easier to read than its name
LONGEST_FLAT_SUM = 160  # symbols; a longer sum with no bracket to name is cut in two

# report/notation/writer.py
LONGEST_FACTORED_IN_REPORTS = 12_000  # terms; factoring a longer formula takes seconds, so it is left to results.json
LONGEST_GROUPED = 1500  # terms of one factor; a longer one is slow to gather into units, and is left to results.json
CACHED_WRITERS = 16  # writers kept with their units and trades; older ones are set up again
CACHED_SHORT_FORMS = 4096  # values kept with their forms; older ones are written again
LONGEST_UNNESTED = 14  # symbols; in a longer sum, common factors are taken out of groups of terms

# report/typesetting and report/formats
CACHED_SET_FORMULAS = 4096  # formulas; each format sets the same ones, and a long paper has about a thousand
CACHED_ESCAPED_WORDS = 4096  # words; bounds memory, and one that has dropped out is escaped again
CACHED_SET_SYMBOLS = 4096  # names; bounds memory, and one that has dropped out is set again

# report/typesetting/setter.py
MOST_PMATRIX_COLUMNS = 10  # columns; amsmath allows no more, so a wider matrix is listed entry by entry

# report/verdicts_json.py
LONGEST_WRITTEN_OUT = 10_000  # symbols; nested definitions can double a correction at each level

# report/views/equilibria.py
LONGEST_EQUATION_BESIDE_ITS_RATE = 24  # terms; a longer reduced equation is never shorter than the rate that gives it
HIGHEST_DEGREE_DEFINED_IN_PLACE = 4  # of a factor; the coefficients of a higher one need names of their own first
LONGEST_COORDINATE_IN_SUPPLEMENT = 150  # terms; a longer endemic one is given in the force of infection alone
LONGEST_IN_A_CELL = 100  # symbols; a longer condition is given below the table
MOST_LISTED_SINGLY = 12  # equilibria; with more, those that never exist are listed together and get no rows
LONGEST_REPEATED_DENOMINATOR = 7  # symbols; a longer one that coordinates share is given a name
# terms of an eigenvalue times those of the longest coordinate; from here on, it is left in the coordinates
SIZE_OF_UNSUBSTITUTED_EIGENVALUE = 40
# symbols; an eigenvalue that grows by more than this in the parameters is shown in the coordinates alone
MOST_GROWTH_OF_SHOWN_EIGENVALUE = 5
# symbols; a condition in named coefficients keeps them in the table if it would grow by more without them
MOST_GROWTH_OF_NAMED_CONDITION = 12
# symbols for each inequality; any other condition keeps its coordinates in the table if it would grow by more
MOST_GROWTH_PER_INEQUALITY = 2

# report/script/
LONGEST_IN_THE_SCRIPT = 300  # terms of one polynomial; a check that needs a longer one is counted as not replayed
LONGEST_NUMBER_IN_THE_SCRIPT = 10_000  # bits; Python refuses to read an integer of over 4,300 digits
SCRIPT_LINE = 120  # characters; a longer call is broken between its arguments

# report/views/bounds.py
LONGEST_EXPONENT = 8  # symbols; a longer one in a Dulac function is named

# report/views/proofs.py
LONGEST_IDENTITY_IN_A_PROOF = 30  # terms; a longer one is left to the supplement

# report/views/propositions.py
LONGEST_POINT_IN_BRACKETS = 40  # symbols; a longer point is given coordinate by coordinate

# report/views/examples.py
MOST_DIGITS_OF_GIVEN_DECIMAL = 8  # significant figures; a given value that needs more is shown as a fraction
# a coordinate whose denominator is this or more is hard to read as a fraction, and is shown as a decimal
LARGEST_EXACT_NUMBER_IN_EXAMPLE = 10**7  # a longer numerator or coefficient says less than its decimal
DENOMINATOR_OF_ROUNDED_COORDINATE = 100

# report/views/formulas.py
MOST_SHOWN_AS_NONZERO = 8  # polynomials; of those assumed not to vanish, a report shows only the shortest
LONGEST_SHOWN_AS_NONZERO = 12  # terms; a longer polynomial that is assumed not to vanish is not shown
LONGEST_EXACT_BESIDE_DECIMAL = 16  # characters; of a longer number, only the decimal is shown
MOST_PLACES_IN_PLAIN_DECIMAL = 6  # decimal places; a fraction that needs more is not shown as a decimal alone

# report/views/naming.py
LONGEST_UNNAMED_INVASION = 4  # symbols; a longer condition for invasion gets a number of its own
SHORTEST_NAMED_NUMERATOR = 8  # symbols; a shorter numerator is written out beside the name of its denominator

# report/views/linearised.py
# exponentials; with more, a perturbation is shown through its numerator and not coefficient by coefficient
MOST_POLES_WRITTEN_OUT = 3

# == The direction of a bifurcation ==

# analysis/bifurcation/direction.py
NORMAL_FORM_BITS = 512  # a coefficient that intervals this fine cannot tell from zero is left without a sign

# analysis/bifurcation/criticality.py
# For one, two and three variables. The formula is of high degree in the entries, so beyond these it takes seconds.
LONGEST_JACOBIAN_FOR_DIRECTION = (200, 90, 45)  # terms
MOST_SYMBOLS_FOR_DIRECTION = (12, 9, 4)
MOST_TERMS_FOR_DIRECTION = 1_000_000  # of operands in all its arithmetic, about a second; a witness alone then decides
LONGEST_DIRECTION_CRITERION = 600  # terms; the sign of a longer coefficient is seldom settled

# claims/directions.py
POINTS_TRIED_FOR_A_DIRECTION = 12  # of a threshold; each costs a few milliseconds

# analysis/bifurcation/cycles.py
CYCLE_GRIDS = (31, 63, 127)  # points on a cycle; each step solves a dense system with this many for each variable
MOST_CYCLE_UNKNOWNS = 400  # in that system; beyond it a branch takes more than a second
MOST_CYCLE_STEPS = 120  # along one branch, which is enough to cross a diagram twice
MOST_CYCLE_CORRECTIONS = 7  # by Newton's method; if it needs more, the step was too long

# analysis/bifurcation/double_zeros.py
LONGEST_FOR_DOUBLE_ZERO = 120  # terms in all the equations; elimination from longer ones can take minutes

# report/views/directions.py, analysis/bifurcation/criticality.py
LONGEST_COEFFICIENT_IN_APPENDIX = 80  # terms; a longer one is left to the supplement

# == Running ==

# analysis/derivation/local.py
BULKIEST_ELEMENTARY_POINT_IN_SYMPY = 160  # symbols; SymPy takes seconds to expand a longer one with exp or powers
LARGEST_ELEMENTARY_JACOBIAN_IN_SYMPY = 4  # rows; its determinant is expanded as a formula, and not in a ring

# pipeline.py
DEFAULT_TIMEOUT = 60.0  # seconds for each step, unless the user gives another
MOST_PENDING_STEPS_NAMED = 3  # of one question, when a run is interrupted; more share a sentence

# analysis/sensitivity/
LONGEST_DIFFERENTIATED_R0 = 3000  # terms of its polynomial; each parameter costs a gcd of about that size squared
LONGEST_R0_DIFFERENTIATED_IN_SYMPY = 80  # terms; derivation.py takes seconds over the indices of a longer one
LONGEST_SIGNED_INDEX = 400  # terms; the sign of a longer one takes seconds, and the routes of R0 mostly give it
LONGEST_DIFFERENTIATED_COORDINATE = 24  # terms; the index of a longer one is too long to read
WORST_CONDITION_FOR_AN_INDEX = 1e8  # of the scaled Jacobian; beyond it, the printed figures could be wrong
PLACES_OF_AN_INDEX = 10  # decimal places in an example; the rest is rounding error, which differs between machines

# analysis/control/question.py
MOST_VARIABLES_WITH_GOLDEN_RULE = 4  # the determinant of a larger system is too long to print

# claims/kinds/sensitivity.py
NEAR_A_WHOLE_INDEX = 0.005  # a table with two decimals or more would round an index this near to the whole number

# claims/kinds/rescaled.py
MOST_SETS_OF_GROUPS_TRIED = 40  # as the wrong ones, before all at once: each single one and pair, of eight groups

# report/views/sensitivity.py and control.py
LONGEST_INDEX_IN_APPENDIX = 14  # symbols; two of these fit on a line, and the supplement has the rest
LONGEST_INDEX_IN_A_LIST = 6  # terms; a longer index of a coordinate is left to results.json
MOST_CRITICAL_VALUES_SHOWN = 2  # in the appendix; the supplement has them all
LONGEST_CRITICAL_VALUE_SHOWN = 24  # symbols; one line, as a fraction
MOST_BARS = 24  # parameters in a chart of indices; more cannot be labelled, so the largest are shown
LONGEST_GOLDEN_RULE_SHOWN = 30  # terms, in the appendix; about four lines

# cli/batches.py
MODELS_AT_ONCE = 6  # enough to keep the workers busy; each batch has new ones, so their memory stays flat
FIRST_PRELIMINARY_SECONDS = 20  # of a batch; such files cost a second or two, so each later wait is twice as long

# cli/interruption.py
SAME_INTERRUPT_SECONDS = 0.05  # a wrapper may pass on a signal that derive has had already; nobody types two so fast

# cli/progress.py
QUIET_SECONDS = 1.5  # of a batch, before a terminal shows the status line
SLOW_STEP_SECONDS = 4  # a step that takes longer is named, and its model's results are shown as they come
SECONDS_BETWEEN_REMINDERS = 60  # of one slow step, where there is no status line

# cli/early_results.py
LONGEST_EARLY_FORMULA = 16  # terms; a longer one does not fit on a line, and waits for the report
MOST_EARLY_REFUTATIONS = 8  # ids on the line that counts the verdicts

# errors.py
MOST_SUGGESTED_WORDS = 5  # words; keeps "did you mean" short, and less similar ones are not offered

# publishing.py
PUBLISHING_SECONDS = 900.0  # for each file; setting out what has been derived is not subject to --timeout
HASTY_PROOF_SECONDS = 2.0  # for the proofs that shorten one unfinished document, or that it prints
HASTY_PUBLISHING_SECONDS = 15.0  # for all the files of an interrupted run, and for each preliminary one

# runtime/backlog.py
SLOW_MODEL_SECONDS = 15  # of work on one model; it then gives way to the others, and shows its results as they come

# runtime/pool.py
SECONDS_BETWEEN_WATCHES = 0.1  # how soon Ctrl-C is heeded, and how often the status line can change

# runtime/tasks.py
GRACE_SECONDS = 1.0  # how long a task may overrun its budget, to hand in what it has, before it is killed
