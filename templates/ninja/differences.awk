# Compares a stage's "signatures" with the new ones on standard input. For each that differs it prints the path, and
# the path's last part. A signature is INODE TIME PATH, or a folder's entry as FOLDER/./NAME.
BEGIN {
  while ((getline line < (ENVIRON["stage"] "/signatures")) > 0) known[line]
}

function report(line) {
  if (line ~ /\/\.\/(\.mk2ts|[^\/]*\.ninja(\.[0-9]+)?)$/) return
  if (!sub(/^[0-9]+ [0-9.]+ /, "", line)) sub(/\/\.\/[^\/]*$/, "", line)
  print line
  sub(/.*\//, "", line)
  print line
}

{
  if ($0 in known) still[$0]
  else report($0)
}

END {
  for (line in known) if (!(line in still)) report(line)
}
