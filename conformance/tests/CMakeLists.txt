pidflo_add_test(conformance_test
  SOURCES
    adapter_test.cpp
    causes_test.cpp
    certificate_test.cpp
    choices_test.cpp
    cli_test.cpp
    corpus_test.cpp
    demands_test.cpp
    explanation_test.cpp
    gate_test.cpp
    help_test.cpp
    judge_test.cpp
    list_file_test.cpp
    meaning_test.cpp
    mutant_test.cpp
    output_rules_test.cpp
    place_test.cpp
    python_adapter_test.cpp
    record_test.cpp
    released/files_test.cpp
    released/ids_test.cpp
    sample_test.cpp
    sip_test.cpp
    vector_file_test.cpp
    verdict_test.cpp
  LIBRARIES pidflo_mutants
  PROGRAMS pidflo_cli pidflo-conform pidflo-mutant
  TOGETHER
    Exhaustive.Causes=ExhaustiveCauses.*:ExhaustiveExplanations.*
    Exhaustive.Corpus=Corpus.*:Boxes.*:Choices.*:WriterRules.*:ReleasedIds.*:Floor.Each*:Floor.ACrash*
    Exhaustive.Gate=ExhaustiveGate.*:ExhaustiveCertificate.*:Verdict.*:KnownFailures.*:GateOnOneCase.*
    Exhaustive.Mutants=ExhaustiveMutants.*:ExhaustiveControls.*:ExhaustivePrecision.*)

# Links only installed targets, as a user's program does.
pidflo_add_test(released_headers_test SOURCES released/headers_test.cpp
  LIBRARIES pidflo::codec pidflo::fuzz)

pidflo_add_python_test(Formats.FilesAndReportsAreValid formats_test.py)
pidflo_add_python_test(ExhaustiveReport.WorksInABrowser browser_test.py)
pidflo_add_python_test(ExhaustiveTemplates.RunAtOnce templates_test.py)
pidflo_add_python_test(ExhaustiveCi.RunsTheArchive ci_test.py)
pidflo_add_python_test(ExhaustiveProducts.ShowTheirFaults products_test.py)
