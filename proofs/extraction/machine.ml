(* What JavaScript can call of proofs/engine. model.js is the caller. *)

open Js_of_ocaml
open Semantics
open Listing

let callback f = Js.Unsafe.inject (Js.wrap_callback f)

let if_it_fits compute = callback (fun () -> or_null number (try Some (compute ()) with Failure _ -> None))

let compile data tree flags =
  let data, regex, rer = Driver.unicode data, Tree.pattern Stdlib.max_int tree flags, Tree.record tree flags in
  let code = bytecode data regex rer in
  (* This is [searching], but it stops at the end and tells how many steps that took. *)
  let run characters sticky start memoize (most_steps : int) =
    let text = Driver.input characters in
    let rec go steps now =
      match now.doing with
      | Finished result -> steps, true, result
      | _ when steps = most_steps -> steps, false, None
      | _ -> go (steps + 1) (step data code text rer.capturing_groups_count (Js.to_bool memoize) now) in
    let steps, is_finished, result = go 0 (start_search text (Js.to_bool sticky) start) in
    Js.Unsafe.obj [| "steps", number steps; "isFinished", truth is_finished; "ends", Driver.describe (Ok result) |] in
  Js.Unsafe.obj [|
    "instructions", callback (fun () -> instructions data code);
    "stepsPerState", if_it_fits (fun () -> steps_per_state code);
    "stepsPerCharacter", if_it_fits (fun () -> steps_per_character data regex rer);
    "run", callback run |]

let () = Js.export "compileToBytecode" (Js.wrap_callback compile)
