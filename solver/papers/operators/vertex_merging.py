"""Asham's graph colouring, in which vertices are merged until each stands for a colour."""

from solver.kernel.bits import lowest_bit, without_lowest
from solver.kernel.jit import entry, inline
from solver.kernel.problem_arrays import NONE
from solver.kernel.struct import Flags, Ints, Longs2, Struct


class ConflictGraph(Struct):
    edges: Longs2  # [vertex, word] its set of neighbours
    degree: Ints  # [vertex]
    candidate: Flags  # [vertex] whether it may still be offered to the colour under way


@inline
def _joined(graph: ConflictGraph, vertex: int, other: int) -> bool:
    return graph.edges[vertex, other >> 6] >> (other & 63) & 1 != 0


@inline
def _share_a_neighbour(graph: ConflictGraph, vertex: int, other: int) -> bool:
    shared = 0
    for word in range((len(graph.degree) + 63) >> 6):
        shared |= graph.edges[vertex, word] & graph.edges[other, word]
    return shared != 0


@entry
def best_triple(graph: ConflictGraph, vertex: int) -> int:
    """Of the candidates two steps away, the one of highest degree; failing those, any further."""
    best, is_triple = NONE, False
    for other in range(len(graph.degree)):
        if not graph.candidate[other] or _joined(graph, vertex, other):
            continue
        higher = best == NONE or graph.degree[other] > graph.degree[best]
        if (higher or not is_triple) and _share_a_neighbour(graph, vertex, other):
            best, is_triple = other, True
        elif higher and not is_triple:
            best = other
    return best


@entry
def merge(graph: ConflictGraph, vertex: int, other: int) -> None:
    """Take `other` out of the graph, and hand its edges to `vertex`."""
    for word in range((len(graph.degree) + 63) >> 6):
        neighbours = graph.edges[other, word]
        while neighbours:
            neighbour, neighbours = word * 64 + lowest_bit(neighbours), without_lowest(neighbours)
            graph.edges[neighbour, other >> 6] &= ~(1 << (other & 63))
            if _joined(graph, vertex, neighbour):
                graph.degree[neighbour] -= 1
            else:
                graph.edges[neighbour, vertex >> 6] |= 1 << (vertex & 63)
                graph.edges[vertex, word] |= 1 << (neighbour & 63)
                graph.degree[vertex] += 1
