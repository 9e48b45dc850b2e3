"""`python -m t2survey`: the same as the `t2survey` command."""

from pipelines.cli.app import main

if __name__ == "__main__":
    main()
