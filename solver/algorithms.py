"""The algorithms that a user can choose, kept apart so that listing them does not import Numba."""

DESCRIPTIONS = {
    "memetic": "A genetic algorithm with annealing as its local search. The default.",
    "anneal": "Simulated annealing alone.",
}
