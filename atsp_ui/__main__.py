"""Where the command starts. It takes over Ctrl+C first, since the imports last a second or more."""

import os
import signal
import sys
from contextlib import suppress


def main() -> int:
    signal.signal(signal.SIGINT, lambda *_: os._exit(130))
    import psutil

    def stop(*_: object) -> None:
        """End here and now. A KeyboardInterrupt can get lost in an import or a finaliser."""
        for worker in psutil.Process().children():
            with suppress(psutil.Error):
                worker.kill()
                worker.wait(1)
        os._exit(130)

    signal.signal(signal.SIGINT, stop)
    from atsp_ui import cli

    return cli.main()


if __name__ == "__main__":
    sys.exit(main())
