% A first try at a proof, whose outcome does not depend on the speed of the machine.

:- module(explain_brief, [brief_proof/5]).
:- use_module(library(explain/prove)).

% As resolution_proof/4, but the status is also Timeout after so many Inferences.
brief_proof(Inferences, Formulas, Options, Status, Steps) :-
    call_with_inference_limit(resolution_proof(Formulas, Options, Status, Steps), Inferences, Result),
    (   Result == inference_limit_exceeded
    ->  Status-Steps = 'Timeout'-[]
    ;   true
    ).
