"""The places, people and courses of the sample faculty. All of them are invented."""

from typing import NamedTuple

from solver.model import Building, Room

BUILDINGS = (Building("ALD", "Alder Hall"), Building("BIR", "Birch Laboratories"))


def _room(code: str, name: str, capacity: int, *features: str) -> Room:
    return Room(code, name, capacity=capacity, features=features, building=code[:3])


ROOMS = (
    _room("ALD-001", "Great Theatre", 180, "projector"),
    _room("ALD-002", "Garden Theatre", 110, "projector"),
    _room("ALD-101", "Alder 101", 80, "projector"),
    _room("ALD-102", "Alder 102", 70, "projector"),
    _room("ALD-103", "Alder 103", 60, "projector"),
    _room("ALD-201", "Alder 201", 45),
    _room("ALD-202", "Alder 202", 30, "projector"),
    _room("ALD-203", "Alder 203", 30, "projector"),
    _room("ALD-301", "Computer Room", 45, "computers"),
    _room("BIR-001", "River Theatre", 90, "projector"),
    _room("BIR-101", "Birch 101", 65, "projector"),
    _room("BIR-102", "Birch 102", 40, "projector"),
    _room("BIR-103", "Birch 103", 28, "projector"),
    _room("BIR-201", "Physics Lab", 32, "optical benches"),
    _room("BIR-202", "Biology Lab", 40, "microscopes"),
)


class DepartmentData(NamedTuple):
    """A department's staff, in order of seniority, and its course titles for each year.

    Names and titles are separated by commas. The first courses of a year have the labs.
    """

    code: str
    name: str
    lab_feature: str
    intake: int
    staff: str
    years: tuple[str, ...]


DEPARTMENTS = (
    DepartmentData(
        "CS",
        "Computer Science",
        "computers",
        84,
        "Amara Okafor, Henrik Lindqvist, Mei Tanaka, Rafael Duarte, Leila Haddad, Tomás Brennan, "
        "Priya Raman, Jonas Keller, Nia Morgan",
        (
            "Programming, Digital Logic, Discrete Structures, Web Basics, Computing and Society",
            "Algorithms, Databases, Computer Architecture, Software Design, Automata",
            "Operating Systems, Networks, Compilers, Graphics, Security",
            "Machine Learning, Distributed Systems, Type Theory, Computer Vision",
            "Robotics, Language Technology, Verification, Computing Seminar",
        ),
    ),
    DepartmentData(
        "MA",
        "Mathematics",
        "computers",
        60,
        "Irena Novak, Samuel Adeyemi, Claire Fontaine, Arjun Mehta, Sofia Marchetti, Yusuf Demir, "
        "Hanna Virtanen, Owen Pryce, Lucía Herrera",
        (
            "Scientific Computing, Probability, Calculus, Linear Algebra, Sets and Proofs",
            "Numerical Methods, Statistics, Real Analysis, Group Theory, Differential Equations",
            "Optimisation, Time Series, Topology, Complex Analysis, Number Theory",
            "Measure Theory, Galois Theory, Stochastic Processes, Graph Theory",
            "Functional Analysis, Algebraic Geometry, Game Theory, Mathematics Seminar",
        ),
    ),
    DepartmentData(
        "PH",
        "Physics",
        "optical benches",
        56,
        "Kenji Mori, Astrid Solberg, Omar Farouk, Elena Petrova, Daniel Achterberg, Zara Malik, "
        "Mateo Rojas, Freya Dunmore, Idris Bello",
        (
            "Mechanics, Waves, Astronomy, Properties of Matter, Measurement",
            "Optics, Electronics, Electromagnetism, Thermodynamics, Relativity",
            "Solid State, Nuclear Physics, Quantum Mechanics, Fluids, Astrophysics",
            "Quantum Fields, Cosmology, Photonics, Plasma Physics",
            "Particle Physics, Nanoscience, Climate Physics, Physics Seminar",
        ),
    ),
    DepartmentData(
        "BI",
        "Biology",
        "microscopes",
        72,
        "Grace Mwangi, Paolo Ferrante, Noor Rahman, Élodie Marchand, Viktor Halász, Aiko Shimizu, "
        "Callum Reid, Inês Carvalho, Tariq Mansour",
        (
            "Cell Biology, Botany, Zoology, Chemistry of Life, Evolution",
            "Genetics, Microbiology, Physiology, Ecology, Biochemistry",
            "Immunology, Marine Biology, Neuroscience, Development, Conservation",
            "Genomics, Epidemiology, Systems Biology, Virology",
            "Bioinformatics, Biotechnology, Bioethics, Biology Seminar",
        ),
    ),
)

# For each course that is shared between departments, the other group that attends it.
GUEST_GROUPS = {
    "Calculus": "PH1",
    "Linear Algebra": "CS1",
    "Statistics": "BI2",
    "Graph Theory": "CS4",
}
