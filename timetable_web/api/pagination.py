"""The page sizes of the API's lists."""

from rest_framework.pagination import PageNumberPagination


class ListPagination(PageNumberPagination):
    page_size = 200
    page_size_query_param = "page_size"
    max_page_size = 2_000
