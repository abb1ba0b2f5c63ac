"""Describes a term's rules as sentences, and searches those sentences."""

from collections.abc import Callable

from django.db.models import QuerySet

from timetable_web.terms.models import Rule, Term
from timetable_web.terms.problems import current_problem
from timetable_web.text_search import id_subquery, search_list


def rule_describer(term: Term) -> Callable[[Rule], str]:
    problem = current_problem(term)
    return lambda rule: rule.solver_rule.sentence(problem)


def matching_rules(rules: QuerySet, term: Term, text: str) -> QuerySet:
    if not text:
        return rules
    sentence = rule_describer(term)
    matches = search_list(rules, text, lambda rule: f"{rule.code} {rule} {sentence(rule)}")
    return rules.filter(pk__in=id_subquery([rule.pk for rule in matches]))
