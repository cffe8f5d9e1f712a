"""The start of the program. Ctrl-C is taken care of before anything slow is imported."""

import os
import signal


def start() -> None:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        # There is nothing to clean up yet. `execution` hands Ctrl-C back to Python for the work.
        signal.signal(signal.SIGINT, lambda *_: os._exit(130))
    from igpprove.cli.main import main
    from igpprove.memory import collect_rarely

    collect_rarely()
    main()


if __name__ == "__main__":
    start()
