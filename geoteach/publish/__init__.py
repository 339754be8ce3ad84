"""The course outside a running notebook: the student's copy, exports and homework."""

from geoteach.publish.workbook import copy_workbook

__all__ = ["copy_workbook"]
