"""The course outside a running notebook: the student's copy, exports and homework."""
