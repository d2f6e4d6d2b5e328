// QProcess starts a child that shares its parent's memory, and ThreadSanitizer then takes the parent for the
// child and stops it. Under the sanitizer, the child gets memory of its own.

#ifdef __SANITIZE_THREAD__

#include <linux/sched.h>

using Start = int (*)(void*);

extern "C" int __interceptor_clone(Start start, void* stack, int flags, void* argument, int* parent,
                                   void* local, int* child);

extern "C" int clone(Start start, void* stack, int flags, void* argument, int* parent, void* local,
                     int* child) {
    const int own = (flags & CLONE_VFORK) != 0 ? flags & ~(CLONE_VM | CLONE_VFORK) : flags;
    return __interceptor_clone(start, stack, own, argument, parent, local, child);
}

#endif
