#!/bin/sh
# Builds the misbehaving solvers that the tests use: solvers/mocks/build.sh DIRECTORY
# Each NAME.c becomes DIRECTORY/NAME.so. It is PicoSAT with one function replaced.
set -eu

for source in "$(dirname "$0")"/*.c; do
    "${CC:-cc}" -shared -fPIC -o "$1/$(basename "$source" .c).so" "$source" -lpicosat
done
