"""What the rule classes are built from: base classes, scopes, cost terms and measures."""
