"""Every benchmark in one run: `bin/benchmark [NETLIB_FOLDER]`."""

import sys

from tests.benchmarks import descent, generating, linear, marking, reading

if __name__ == "__main__":
    linear.main(*sys.argv[1:])
    for benchmark in (reading, marking, generating, descent):
        print(f"\n{benchmark.__doc__}")
        benchmark.main()
