# Converted from common.mk by mk2ts, and yours to edit. Runners share it.
# mk2ts-digest:253288fd8cb24df3 shared
# shellcheck shell=sh

# What every package can do. It sets NAME first.
lazy ARCHIVE '../{{NAME}}.tar'

task test --about 'Run the tests' <<'END'
  node --test
END

task pack --needs test --about 'Put the package into an archive' <<'END'
  tar -cf {{ARCHIVE}} .
  @echo "Packed {{NAME}}"
END
