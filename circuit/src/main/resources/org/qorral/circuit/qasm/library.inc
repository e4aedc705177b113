// The gates of qelib1.inc, as Qiskit extends it, and of stdgates.inc that the gate table lacks.
// Names that begin with an underscore are for this file alone.
gate u3(theta, phi, lambda) a { u(theta, phi, lambda) a; }
gate u2(phi, lambda) a { u(pi / 2, phi, lambda) a; }
gate u1(lambda) a { p(lambda) a; }
gate u0(duration) a { }
gate phase(lambda) a { p(lambda) a; }
gate cu1(lambda) a, b { cp(lambda) a, b; }
gate cphase(lambda) a, b { cp(lambda) a, b; }
gate cu3(theta, phi, lambda) a, b {
  p((phi + lambda) / 2) a; crz(lambda) a, b; cry(theta) a, b; crz(phi) a, b;
}
gate cu(theta, phi, lambda, gamma) a, b { p(gamma) a; cu3(theta, phi, lambda) a, b; }
gate csx a, b { h b; cp(pi / 2) a, b; h b; }

// A phase on one more control is three half phases (Barenco et al., 1995).
gate _phase3(t) a, b, c { cp(t / 2) b, c; cx a, b; cp(-t / 2) b, c; cx a, b; cp(t / 2) a, c; }
gate _phase4(t) a, b, c, d {
  cp(t / 2) c, d; ccx a, b, c; cp(-t / 2) c, d; ccx a, b, c; _phase3(t / 2) a, b, d;
}
gate c3x a, b, c, d { h d; _phase4(pi) a, b, c, d; h d; }
gate c3sqrtx a, b, c, d { h d; _phase4(pi / 2) a, b, c, d; h d; }
gate c4x a, b, c, d, e {
  h e; cp(pi / 2) d, e; c3x a, b, c, d; cp(-pi / 2) d, e; c3x a, b, c, d; _phase4(pi / 2) a, b, c, e; h e;
}

// Toffoli gates up to relative phases (Maslov, 2016).
gate _twist a, b { t b; cx a, b; tdg b; }
gate rccx a, b, c { h c; _twist b, c; cx a, c; _twist b, c; h c; }
gate rc3x a, b, c, d {
  h d; _twist c, d; h d; cx a, d; _twist b, d; cx a, d; _twist b, d; h d; _twist c, d; h d;
}
