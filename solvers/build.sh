#!/bin/sh
# Builds IPASIR libraries for CaDiCaL, PicoSAT and MiniSat from Debian's packages:
#
#     apt-get install g++ libcadical-dev picosat minisat zlib1g-dev
#     solvers/build.sh [DIRECTORY]
#
# The default directory is the one where Pleach looks for solvers by name.
# A solver that does not build is reported, and the others are still built.
set -eu

sources=$(dirname "$0")
directory=${1:-${XDG_DATA_HOME:-$HOME/.local/share}/pleach/solvers}
mkdir -p "$directory"
status=0

# build NAME PACKAGES COMPILER ARGUMENT...
build() {
    name=$1 packages=$2
    shift 2
    # -Bsymbolic binds the library to its own solver, not to a namesake in the program.
    if "$@" -O2 -shared -fPIC -Wl,-Bsymbolic -Wl,--no-undefined -o "$directory/$name.so"; then
        echo "built $directory/$name.so"
    else
        echo "error: cannot build $name; it needs the Debian packages $packages" >&2
        status=1
    fi
}

build cadical-debian "g++ libcadical-dev" "${CC:-cc}" "$sources/cadical.c" -lcadical -lstdc++ -lm
build picosat "gcc picosat" "${CC:-cc}" "$sources/picosat.c" -lpicosat
build minisat "g++ minisat zlib1g-dev" "${CXX:-c++}" "$sources/minisat.cpp" -lminisat
exit $status
