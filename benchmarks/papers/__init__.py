"""Reruns the experiments of the five papers. The baselines that they need live here too."""
