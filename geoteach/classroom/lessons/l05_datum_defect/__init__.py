"""The datum defect."""
