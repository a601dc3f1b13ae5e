#!/bin/sh
# Starts FWS Planner. Where the stick does not let this file run, write: sh fwsgui
self=$0
if [ -L "$self" ]; then self=$(readlink -f "$self"); fi
case $self in */*) here=${self%/*} ;; *) here=. ;; esac
program=$here/_internal/fwsgui-linux.exe
if [ ! -f "$program" ]; then
    echo "fwsgui: $program is missing; copy the whole folder" >&2
    exit 127
elif [ ! -x "$program" ]; then
    echo "fwsgui: $program may not run: the drive is mounted noexec, or the copy lost its permission to execute" >&2
    exit 126
fi
exec "$program" "$@"
