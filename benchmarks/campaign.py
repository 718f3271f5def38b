"""The shipped levels in their order of play, with the measures by which they were chosen."""

from linepush_tui import load_pack
from linepush_tui.game import campaign
from linepush_tui.theory.lookahead import lookahead

from .common import heading, row


def main() -> None:
    packs = {name: load_pack(name) for name in campaign.PACKS}
    heading("Chapter", "Level", "Pushes", "Turns", "Lookahead")
    for plan in campaign.PLANS:
        for address in plan.levels:
            level = packs[address.pack].level(address.number)
            measures = level.pars.pushes, level.pars.turns, lookahead(level.start, level.goal, level.moves)
            row(plan.title, level.name, *("-" if measure is None else measure for measure in measures))


if __name__ == "__main__":
    main()
