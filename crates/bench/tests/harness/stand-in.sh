#!/bin/sh
# Stands in for Pleach: notes its arguments, and prints the program, which holds the answers.
echo "$*" >> calls.txt
cat "$2"
