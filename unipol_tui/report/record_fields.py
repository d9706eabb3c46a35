"""The earlier home of `record_fields`."""

from unipol_tui.report.record_section import record_fields as record_fields
