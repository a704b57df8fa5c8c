# Reads dependency files, and writes the sources that they name for Ninja. It fails on anything that may mean more.
# Standard input has a checksum and a name for each file. src/emit/ninja/dependencies.ts writes the "table", and the
# first form of each file that this writes. The names of the written files are printed.
BEGIN {
  QUOTE = "\047"
  home = ENVIRON["dependencies"]
  folder = ENVIRON["folder"]
  while ((status = (getline < (home "/table"))) > 0) readTableLine()
  if (status < 0) fail()
}

function fail() {
  hasFailed = 1
  exit 1
}

function after(fields,    rest) {
  rest = $0
  while (fields-- > 0) sub(/^[^ ]* /, "", rest)
  return rest
}

function readTableLine() {
  if ($1 == "source") spelling[$2] = NF > 2 ? $3 : $2
  else if ($1 == "pattern") patterns[$2, $3]
  else if ($1 == "output") outputs[++outputCount] = $2
  else if ($1 == "twins") hasTwins[$2]
  else if ($1 == "edge") edges[$2, ++edgeCounts[$2]] = $3 SUBSEP after(3)
  else if ($1 == "fixed") required["fixed", $2, after(2)]
  else if ($1 == "file" || $1 == "names" || $1 == "pinned") required[$1, $2, $3]
  else table[$1, $2, $3]
}

function isPlain(name) {
  return name != "" && name !~ /[\001-\040"#$%&\047()*:;=?|~]/ && !index(name, "[") && !index(name, "]") && !index(name, "\\")
}

# As Ninja shortens a path.
function shortened(path,    parts, count, kept, depth, i) {
  if (path !~ /(^|\/)\.\.?(\/|$)|\/\/|.\/$/) return path
  count = split(path, parts, "/")
  for (i = 1; i <= count; i++) {
    if (parts[i] == ".." && depth > 0 && kept[depth] != "..") depth--
    else if (parts[i] != "" && parts[i] != ".") kept[++depth] = parts[i]
  }
  path = path ~ /^\// ? "/" : ""
  for (i = 1; i <= depth; i++) path = path (i > 1 ? "/" : "") kept[i]
  return path
}

function absolute(name) {
  return name ~ /^\// ? name : folder "/" name
}

function add(list, text) {
  lists[list, ++listCounts[list]] = text
}

# Fails if a rule could make the name. Where a pattern only lacks its source, that must stay missing.
function requireNoRule(name, isLink,    key, rule, parent, rest, at, before, ending, source) {
  if (("made", name, "") in table) fail()
  for (key in patterns) {
    split(key, rule, SUBSEP)
    if (key in isTried || (isLink && rule[1] == "%" && rule[2] != "")) continue
    rest = name
    if (rule[1] !~ /\//) sub(/.*\//, "", rest)
    parent = substr(name, 1, length(name) - length(rest))
    at = index(rule[1], "%")
    before = substr(rule[1], 1, at - 1)
    ending = substr(rule[1], at + 1)
    if (substr(rest, 1, at - 1) != before || substr(rest, length(rest) - length(ending) + 1) != ending) continue
    if (rule[2] == "") fail()
    at = index(rule[2], "%")
    rest = substr(rest, length(before) + 1, length(rest) - length(before) - length(ending))
    source = parent substr(rule[2], 1, at - 1) rest substr(rule[2], at + 1)
    add("_absent", absolute(source))
    isTried[key]
    requireNoRule(source, 1)
    delete isTried[key]
  }
}

# For a name that the conversion did not know.
function adopt(name) {
  spelling[name] = shortened(name)
  if (("made", shortened(absolute(name)), "") in table || ("made", spelling[name], "") in table) fail()
  requireNoRule(name, 0)
  add("_new_sources", absolute(name))
  if (spelling[name] == name) return
  add("_same_files", absolute(name))
  add("_same_files", absolute(spelling[name]))
}

function isThere(name,    line) {
  if (name in presence) return presence[name]
  presence[name] = (getline line < absolute(name)) >= 0
  close(absolute(name))
  if (!(("asked", name, "") in table)) add(presence[name] ? "_new_sources" : "_absent", absolute(name))
  return presence[name]
}

# The names that a list stands for, each after a space.
function expand(text,    count, items, i, name, names) {
  count = split(text, items, " ")
  for (i = 1; i <= count; i++) {
    name = items[i]
    if (name == "$(wildcard") {
      name = items[++i]
      if (!sub(/\)$/, "", name) || !isPlain(name)) fail()
      if (!isThere(name)) continue
    } else if (name ~ /^\$\(.*\)$/) {
      name = substr(name, 3, length(name) - 3)
      if (!((file, name) in values)) fail()
      names = names values[file, name]
      continue
    }
    while (sub(/^\.\/+/, "", name)) continue
    if (!isPlain(name)) fail()
    names = names " " name
  }
  return names
}

function give(target, name) {
  named[file, name]
  met["pinned", target, name]
  if (("unused", target, "") in table || ("has", target, name) in table || (target, name) in isGiven) return
  if (!(name in spelling)) adopt(name)
  isGiven[target, name]
  sources[target, ++sourceCounts[target]] = spelling[name]
  if (!(name in isWatched)) add("_sources", absolute(name))
  isWatched[name]
}

function readRule(line,    sides, targets, targetCount, names, nameCount, t, n) {
  if (split(line, sides, ":") != 2 || line ~ /^\t/) fail()
  targetCount = split(expand(sides[1]), targets, " ")
  nameCount = split(expand(sides[2]), names, " ")
  for (t = 1; t <= targetCount; t++) {
    # A rule without prerequisites only says that one of them may be missing.
    if (nameCount == 0 && !((file, targets[t]) in named)) fail()
    if (nameCount == 0) continue
    if (!(("open", targets[t], "") in table) && !(("unused", targets[t], "") in table)) fail()
    met["names", file, targets[t]]
    for (n = 1; n <= nameCount; n++) give(targets[t], names[n])
  }
}

function readLine(line,    name) {
  if (line ~ /^ *(#|$)/) return
  if (("fixed", file, line) in required) {
    met["fixed", file, line]
  } else if (match(line, /^[^ ]+ :=/)) {
    name = substr(line, 1, RLENGTH - 3)
    if (!(("own", file, name) in table)) fail()
    values[file, name] = expand(substr(line, RLENGTH + 1))
  } else {
    readRule(line)
  }
}

function readFile(    piece, line, status) {
  while ((status = (getline piece < absolute(file))) > 0) {
    if (piece ~ /\r|\\\\$/) fail()
    line = line piece
    if (sub(/\\$/, " ", line)) continue
    readLine(line)
    line = ""
  }
  if (status < 0 || line != "") fail()
  close(absolute(file))
}

$0 != "" {
  add("_sums", $0)
  file = after(2)
  if (!isPlain(file)) fail()
  if (("other", file, "") in table) next
  met["file", file, ""]
  # make would try to remake a new one.
  if (!(("file", file, "") in required)) adopt(file)
  add("_dependency_files", absolute(file))
  readFile()
}

function forNinja(path) {
  gsub(/[$ :]/, "$&", path)
  return path
}

function writeOutput(output,    to, givens, e, edge, s, path, isDeclared) {
  to = home "/" output ".new"
  givens = home "/" output "-given.new"
  print "ninja_dyndep_version = 1" > to
  if (output in hasTwins) printf "" > givens
  for (e = 1; e <= edgeCounts[output]; e++) {
    split(edges[output, e], edge, SUBSEP)
    printf "build %s: dyndep%s", edge[2], (sourceCounts[edge[1]] > 0 ? " |" : "") > to
    for (s = 1; s <= sourceCounts[edge[1]]; s++) {
      path = sources[edge[1], s]
      if (output in hasTwins) path = "/../.." forNinja(shortened(absolute(path)))
      printf " %s", path > to
      if ((output in hasTwins) && !(path in isDeclared)) print "build " path ": phony" > givens
      isDeclared[path]
    }
    print "" > to
  }
  if (close(to)) fail()
  print output
  if (!(output in hasTwins)) return
  if (close(givens)) fail()
  print output "-given"
}

function writeList(list, to,    i, line) {
  printf "%s=%s", list, QUOTE > to
  for (i = 1; i <= listCounts[list]; i++) {
    line = lists[list, i]
    gsub(QUOTE, QUOTE "\"" QUOTE "\"" QUOTE, line)
    printf "%s%s", (i > 1 ? "\n" : ""), line > to
  }
  print QUOTE > to
}

END {
  if (hasFailed) exit 1
  for (key in required) if (!(key in met)) exit 1
  for (o = 1; o <= outputCount; o++) writeOutput(outputs[o])
  count = split("_sums _dependency_files _sources _new_sources _absent _same_files", names, " ")
  for (n = 1; n <= count; n++) writeList(names[n], home "/found.new")
  if (close(home "/found.new")) exit 1
  print "found"
}
