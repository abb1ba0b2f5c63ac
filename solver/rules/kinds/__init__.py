"""The rule classes, grouped by subject. `catalogue.MODULE_ORDER` gives the modules' order."""
