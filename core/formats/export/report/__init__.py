"""The PDF design report."""

from core.formats.export.export_format import ExportFormat
from core.messages import Message
from core.plan import MissionResult


def _report_file(result: MissionResult) -> bytes:
    from core.formats.export.report.pages import report  # reportlab is slow to import

    return report(result)


FORMATS = (ExportFormat(title=Message("Design report"), ending=".pdf", content=_report_file),)
