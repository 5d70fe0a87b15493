/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Replays the files of a folder: inputs that the fuzzer found faults or new paths with. */
#include <dirent.h>
#include <stdio.h>

#include "tests/core/fuzz/target.h"
#include "tests/core/support.h"

static const char *folder;

static void
replay (const char *name)
{
  char path[4096];
  uint8_t bytes[4096];

  snprintf (path, sizeof path, "%s/%s", folder, name);

  FILE *file = test_need (fopen (path, "rb"));
  const size_t size = fread (bytes, 1, sizeof bytes, file);

  fclose (file);

  const char *fault = fuzz_run (bytes, size, 60);

  CHECK (!fault, "%s: %s", name, fault ? fault : "");
}

static void
the_corpus_shows_no_fault (void)
{
  DIR *listing = test_need (opendir (folder));

  for (const struct dirent *entry = readdir (listing); entry; entry = readdir (listing))
    if (entry->d_name[0] != '.')
      replay (entry->d_name);
  closedir (listing);
}

int
main (const int argc, char **argv)
{
  test_must (argc == 2 ? NULL : "Name one folder of inputs.");
  folder = argv[1];
  RUN (the_corpus_shows_no_fault);
  return test_finish ();
}
