# make names the files that it removes in the order of its hash table. The hash is a form of Bob Jenkins's lookup3.
# The three lanes are $_lane0 to $_lane2. Some shells count with 32 bits and others with 64, so results are masked.

# NAME...: sets $it to them in that order, each once. It holds for make's first 1024 slots, if no two want the same.
_in_table_order() {
  _slotted='' _bytes=''
  for _byte in $(printf '%s\n' "$@" | LC_ALL=C tr "\n$_space$_tabbed" '\0 \t' | od -An -v -tu1); do
    _bytes="$_bytes $_byte"
    [ "$_byte" -eq 0 ] || continue
    _hash_bytes $_bytes
    _slotted="$_slotted $((10000 + (_hash & 1023)))$1" _bytes=''
    shift
  done
  _sort $_slotted
  _emitted
  for _w in $it; do _emit "${_w#?????}"; done
  _emitted
}

# BYTE...: the last is 0. Sets $_hash.
# shellcheck disable=SC2004 # these variables hold the names of others
_hash_bytes() {
  _lane0=$((0xdeadbeef)) _lane1=$((0xdeadbeef)) _lane2=$((0xdeadbeef)) _quads=0
  while [ $# -gt 0 ]; do
    [ "$_quads" -eq 0 ] || [ $((_quads % 3)) -ne 0 ] || _mix_lanes
    _lane=_lane$((_quads % 3)) _quads=$((_quads + 1))
    : $((${_lane} += $1 + (${2:-0} << 8) + (${3:-0} << 16) + (${4:-0} << 24)))
    shift $(($# < 4 ? $# : 4))
  done
  _turn=0
  for _bits in 14 11 25 16 4 14 24; do
    _next_lanes
    _rotate "$_second_lane"
    : $((${_third_lane} = (${_third_lane} ^ ${_second_lane}) - _rotated))
  done
  _hash=$((_lane2 + 4 * (_quads - 1)))
}

# shellcheck disable=SC2004
_mix_lanes() {
  _turn=0
  for _bits in 4 6 8 16 19 4; do
    _next_lanes
    _rotate "$_third_lane"
    : $((${_lane} = (${_lane} - ${_third_lane}) ^ _rotated))
    : $((${_third_lane} = (${_third_lane} + ${_second_lane}) & 0xffffffff))
  done
}

# Names the lanes in the order of the next turn.
_next_lanes() {
  _lane=_lane$((_turn % 3)) _second_lane=_lane$(((_turn + 1) % 3)) _third_lane=_lane$(((_turn + 2) % 3))
  _turn=$((_turn + 1))
}

# LANE: sets $_rotated to it, turned left by $_bits.
_rotate() {
  _rotated=$(($1 & 0xffffffff))
  _rotated=$(((_rotated << _bits | (_rotated >> (32 - _bits) & ((1 << _bits) - 1))) & 0xffffffff))
}
