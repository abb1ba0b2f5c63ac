"""Describes a term's rules as sentences, and searches those sentences."""

from collections.abc import Callable, Iterable

from timetable_web.terms.models import Rule, Term
from timetable_web.terms.problems import current_problem


def rule_describer(term: Term) -> Callable[[Rule], str]:
    problem = current_problem(term)
    return lambda rule: rule.solver_rule.sentence(problem)


def matching_rules(term: Term, rules: Iterable[Rule], text: str) -> Iterable[Rule]:
    if not (words := text.casefold().split()):
        return rules
    sentence = rule_describer(term)
    texts = {rule: f"{rule.code} {rule} {sentence(rule)}".casefold() for rule in rules}
    return [rule for rule in texts if all(word in texts[rule] for word in words)]
