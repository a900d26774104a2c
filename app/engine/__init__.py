"""How reads are made fast: the executor, the dataloader and the statement cache.

Nothing here knows about courses, and nobody needs to read it to add a field or a mutation.
"""
