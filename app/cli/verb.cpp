#include "app/cli/verb.h"

namespace hourblock::cli {

QList<Verb> verbs() {
    return {
        importVerb(),    //
        libraryVerb(),   //
        packVerb(),      //
        addVerb(),       //
        exportVerb(),    //
        publishVerb(),   //
        optimiseVerb(),  //
        planVerb(),      //
        checkVerb(),     //
        reconcileVerb(), //
        reportVerb(),    //
        inspectVerb(),   //
        compareVerb(),   //
        generateVerb(),  //
    };
}

} // namespace hourblock::cli
