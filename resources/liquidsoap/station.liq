# Runs a station from a published folder, on this computer's sound card:
#
#     liquidsoap station.liq -- /srv/playout /srv/as-run
#
# For a stream, copy both scripts and change the input and the output in this one.

%include "hourblock.liq"

studio = buffer(input())
radio = hourblock(as_run=argv(2), live=studio, argv(1))
output(radio)
