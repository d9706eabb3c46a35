"""Which of a station's own words its report carries."""

from unipol_tui.design.document import Design
from unipol_tui.design.fields import RECORD_FIELDS, Field

# These head every report. The others are what 47 CFR 73.54 has an AM station keep on file.
HEADING_NAMES = ("call_sign", "site", "engineer", "date")


def record_fields(design: Design) -> list[Field]:
    """The fields of the record that belong to the design's service."""
    if design.service == "am":
        return list(RECORD_FIELDS)
    return [field for field in RECORD_FIELDS if field.name in HEADING_NAMES]
