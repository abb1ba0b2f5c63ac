"""Starting, queueing, recovering and finishing the solver's runs."""
