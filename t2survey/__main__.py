"""`python -m t2survey`."""

from pipelines.cli.app import main

if __name__ == "__main__":
    main()
