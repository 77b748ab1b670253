"""What the tests of merging at leading order and at NLO share."""

from harness import SharedFolderCase


class MergedCase(SharedFolderCase):
    def check_index_alone(self, words, count):
        """The second half of a run is the same when it is made by itself, on two threads."""

        def events(name, *options):
            self.summary("run", *words, "-o", name, *options)
            return (self.folder / name).read_text().split("\nE ")[1:]

        whole, half = events("whole.hepmc", "-n", count, "-j", 1), count // 2
        self.assertEqual(events("part.hepmc", "-n", half, "--first", half, "-j", 2), whole[half:])

    def check_refusals(self, words, reasons):
        """`reasons` maps a tuple of further settings to a part of the message."""
        for settings, reason in reasons.items():
            with self.subTest(settings):
                self.assertIn(reason, self.summary("run", *words, *settings, status=2))

    def with_header(self, name, header):
        """The text of a Les Houches file, with another generator's header in place of ours."""
        text = (self.folder / name).read_text()
        start = f'<LesHouchesEvents version="3.0">\n<header>\n{header}</header>\n'
        return start + text[text.index("<init>") :]
