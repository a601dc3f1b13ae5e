"""The command `export`."""

from argparse import Namespace

from fwsgui.cli.reading import inputs_of, options_of
from fwsgui.jobs import export as job


def export(arguments: Namespace) -> int:
    title_block = {
        "organisation": arguments.organisation,
        "author": arguments.author,
        "reference": arguments.document_reference,
        "date": arguments.date,
        "revision": arguments.revision,
    }
    document = job.Document(**options_of(arguments, job.Document), link_names=arguments.link, title_block=title_block)
    job.export(inputs_of(arguments), document)
    return 0
