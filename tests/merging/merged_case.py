"""What the tests of merging at leading order and at NLO share."""

from harness import SharedFolderCase


class MergedCase(SharedFolderCase):
    pass
