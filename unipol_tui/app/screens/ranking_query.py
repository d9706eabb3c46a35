"""The ranked list of networks, to choose one from."""

from unipol_engine import NetworkSpec
from unipol_engine.network.ranking import Ranked
from unipol_tui.app.screens.dialog import Query
from unipol_tui.jobs.match.ranking import ranking_key, ranking_table, reason

# What is left inside the box on an 80-column terminal.
_TABLE_COLUMNS = 68


def ranking_query(ranking: list[Ranked]) -> Query[NetworkSpec]:
    """Return the question that lists the networks, and answers with the chosen one."""
    heading, *rows = ranking_table(ranking).lines(_TABLE_COLUMNS)
    by_rank = {str(rank): ranked for rank, ranked in enumerate(ranking, 1)}
    title = "Networks, the simplest that is good enough first"
    if not ranking[0].buildable:
        title = "No network can be built; the nearest is first"
    return Query(
        title,
        f"{ranking_key(ranking[0].unit.job)}\n\n {heading}",
        lambda rank: by_rank[rank].spec,
        choices=list(zip(by_rank, rows, strict=True)),
        explain=lambda rank: reason(by_rank[rank]),
    )
