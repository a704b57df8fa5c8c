# Prints the lines of settings files that a stage depends on. src/emit/ninja/settings-files.ts keeps the same ones.
# The stage's "setting-names" has a line for each variable that it met: "used NAME" or "unused NAME". Without any, all
# variables count.
BEGIN {
  stage = ENVIRON["stage"]
  while ((status = (getline line < (stage "/setting-names"))) > 0) {
    split(line, fields, " ")
    use[fields[2]] = fields[1]
    hasNames = 1
  }
  if (status < 0) exit 1
}

function isUnusedSetting(    name) {
  if (!hasNames || $0 !~ /^[A-Za-z][A-Za-z0-9]*_[A-Za-z0-9_]* *:?=[^$]*$/ || $0 ~ /^MAKE|^LC_|\r|\\$/) return 0
  name = $0
  sub(/[ :=].*/, "", name)
  if (name in ENVIRON) return 0
  if (name in use) return use[name] == "unused"
  isNew[name]
  return 1
}

FNR == 1 { print "file" }

# A comment that ends in a backslash takes the next line with it.
!/^#.*[^\\]$/ && !isUnusedSetting()

# The stage now holds only while the environment lacks the new names, and the records of its callers must show that.
END {
  for (name in isNew) values = values "${" name "+1}"
  if (values == "") exit
  print "[ -z \"" values "\" ]" > (stage "/new-settings")
  variables = ENVIRON["helpers"] "/variables"
  while ((getline name < variables) > 0) delete isNew[name]
  for (name in isNew) print name >> variables
}
