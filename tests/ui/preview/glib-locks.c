/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* ThreadSanitizer cannot see into GLib's locks. The linker sends their calls here, to tell it. */
#include <glib.h>

void acquired (void *lock) __asm__ ("__tsan_acquire");
void releasing (void *lock) __asm__ ("__tsan_release");

#define WRAP(type, name, parameters)                       \
  type real_##name parameters __asm__ ("__real_g_" #name); \
  type wrap_##name parameters __asm__ ("__wrap_g_" #name)

WRAP (void, mutex_lock, (GMutex *));
WRAP (void, mutex_unlock, (GMutex *));
WRAP (void, cond_wait, (GCond *, GMutex *));
WRAP (gboolean, cond_wait_until, (GCond *, GMutex *, gint64));

void
wrap_mutex_lock (GMutex *mutex)
{
  real_mutex_lock (mutex);
  acquired (mutex);
}

void
wrap_mutex_unlock (GMutex *mutex)
{
  releasing (mutex);
  real_mutex_unlock (mutex);
}

void
wrap_cond_wait (GCond *cond, GMutex *mutex)
{
  releasing (mutex);
  real_cond_wait (cond, mutex);
  acquired (mutex);
}

gboolean
wrap_cond_wait_until (GCond *cond, GMutex *mutex, const gint64 end)
{
  releasing (mutex);

  const gboolean signaled = real_cond_wait_until (cond, mutex, end);

  acquired (mutex);
  return signaled;
}
