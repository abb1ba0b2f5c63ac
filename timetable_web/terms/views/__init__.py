"""The pages on which terms and their records are entered."""
