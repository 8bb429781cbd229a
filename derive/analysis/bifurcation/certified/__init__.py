"""Thresholds that elimination cannot give: with exp, log, tanh or powers, or at an equilibrium known by equations."""
