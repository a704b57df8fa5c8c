# Compares a stage's snapshot "known" with a new one on standard input, and fails if a change is one that the
# conversion asked about. A line of a snapshot is a checksum, or a folder's entry as FOLDER/./NAME.
# A line of "questions" is =ENTRY, or ~REGEXP FOLDER/./ for the names that a pattern stands for.
# Before those of its folder comes !ENTRY for one that the makefile does not see.
BEGIN {
  while ((getline line < (ENVIRON["stage"] "/known")) > 0) known[line]
}

{
  if ($0 in known) still[$0]
  else changed[$0]
}

function isAskedByPattern(question,    space, folder, pattern, entry) {
  space = index(question, " ")
  pattern = substr(question, 2, space - 2)
  folder = substr(question, space + 1)
  if (!(folder in folders)) return 0
  for (entry in changed)
    if (index(entry, folder) == 1 && substr(entry, length(folder) + 1) ~ pattern) return 1
  return 0
}

END {
  for (entry in known) if (!(entry in still)) changed[entry]
  for (entry in changed) {
    if (entry !~ /^[.\/]/) exit 1
    sub(/[^\/]*$/, "", entry)
    folders[entry]
  }
  while ((status = (getline question < (ENVIRON["stage"] "/questions"))) > 0) {
    if (question ~ /^!/) delete changed[substr(question, 2)]
    if (question ~ /^=/ && substr(question, 2) in changed) exit 1
    if (question ~ /^~/ && isAskedByPattern(question)) exit 1
  }
  exit (status < 0)
}
