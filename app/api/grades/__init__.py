"""Course grades: totals, the late policy, and the gradebook as a file."""
