"""What the Detune step's keys do. It has only the report's."""

from unipol_tui.app.workbench.report_actions import REPORT_ACTIONS

ACTIONS = REPORT_ACTIONS
