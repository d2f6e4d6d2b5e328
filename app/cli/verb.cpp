#include "app/cli/verb.h"

namespace hourblock::cli {

QList<Verb> verbs() {
    return {
        packVerb(),    //
        addVerb(),     //
        exportVerb(),  //
        checkVerb(),   //
        inspectVerb(), //
    };
}

} // namespace hourblock::cli
