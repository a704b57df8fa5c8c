# Joins records into one, and fails if they saw different states. See library/records.sh.
# A record is shell code that sets _kinds, _listed and _stamped to paths, and _seen to what "look" printed for them.
# The one on standard input is new, and its quotes are not yet escaped.
BEGIN {
  QUOTE = "\047"
  MOST_BYTES = 1000000
  KINDS = split("_kinds _listed _stamped", kinds, " ")
  environment = ENVIRON["environment"]
  top = escaped(ENVIRON["top"]) "/"
}

function fail() {
  hasFailed = 1
  exit 1
}

function escaped(text,    pieces, count, i) {
  count = split(text, pieces, QUOTE)
  text = pieces[1]
  for (i = 2; i <= count; i++) text = text QUOTE "\\" QUOTE QUOTE pieces[i]
  return text
}

# Most of the time of a look goes with the length of its paths. To stat, "-" is no file.
function fromTop(path,    rest) {
  rest = substr(path, length(top) + 1)
  return isNew && index(path, top) == 1 && rest ~ /^[^\/-]/ ? rest : path
}

# A file that changed within the clock's last tick could change again, and keep its stamp.
function isSettled(time,    parts, now) {
  split(time, parts, ".")
  split(lookedAt, now, ".")
  if (parts[2] + 0 == 0) return parts[1] + 2 < now[1] + 0
  return parts[1] + 0 < now[1] + 0 || (parts[1] == now[1] && parts[2] + 0 < now[2] + 0)
}

function noteSeen(line,    path) {
  if (match(line, /^(none|folder|file)(-link)? /)) {
    here["_kinds", substr(line, RLENGTH + 1)] = line
  } else if (line ~ /^entries .*\t$/) {
    here["_listed", substr(line, 9, index(line, "\t") - 9)] = line
  } else if (match(line, /^[0-9]+ [0-9.]+ /)) {
    path = substr(line, RLENGTH + 1)
    if (isNew && lookedAt == "" && path == escaped(ENVIRON["looked"])) lookedAt = $2
    else if (isNew && !isSettled($2)) fail()
    here["_stamped", fromTop(path)] = substr(line, 1, length(line) - length(path)) fromTop(path)
  } else {
    fail()
  }
}

function endRecord(    i, key, kind) {
  if (isNew && lookedAt == "") fail()
  for (i = 1; i <= ownCount; i++) {
    key = own[i]
    if (key in seen) {
      if (seen[key] != here[key]) fail()
      continue
    }
    seen[key] = here[key]
    kind = substr(key, 1, index(key, SUBSEP) - 1)
    paths[kind, ++counts[kind]] = substr(key, length(kind) + 2)
    bytes += length(key)
  }
  split("", here)
  ownCount = 0
  records++
}

FNR == 1 { isNew = NR == 1 && ARGV[1] == "-" }

section == "" && /^_environment=/ {
  if (environment != "") next
  environment = substr($0, 15, length($0) - 15)
  # The calls of a batch may each have another environment.
  if (environment != "" && ENVIRON["members"] != "") fail()
  next
}

section == "" && /^_members=/ { next }

section == "" {
  if ($0 !~ /^_(kinds|listed|stamped|seen)=.$/) fail()
  section = substr($0, 1, length($0) - 2)
  next
}

$0 == QUOTE {
  if (section == "_seen") endRecord()
  section = ""
  next
}

$0 != "" {
  line = isNew && index($0, QUOTE) ? escaped($0) : $0
  if (section == "_seen") noteSeen(line)
  else own[++ownCount] = section SUBSEP (section == "_stamped" ? fromTop(line) : line)
}

END {
  if (hasFailed || records != ARGC - 1 || bytes > MOST_BYTES) exit 1
  for (k = 1; k <= KINDS; k++) {
    print kinds[k] "=" QUOTE
    for (i = 1; i <= counts[kinds[k]]; i++) print paths[kinds[k], i]
    print QUOTE
  }
  print "_seen=" QUOTE
  for (k = 1; k <= KINDS; k++)
    for (i = 1; i <= counts[kinds[k]]; i++)
      if ((line = seen[kinds[k], paths[kinds[k], i]]) != "") print line
  print QUOTE
  print "_environment=" QUOTE environment QUOTE
  if (ENVIRON["members"] != "") print "_members=" QUOTE ENVIRON["members"] QUOTE
}
