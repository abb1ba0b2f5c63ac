"""Works out an exam session from a teaching term. Nothing here writes."""
