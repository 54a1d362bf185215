"! <p class="shorttext">A book is overdue</p>
CLASS zcx_overdue DEFINITION PUBLIC INHERITING FROM cx_static_check FINAL.
ENDCLASS.

CLASS zcx_overdue IMPLEMENTATION.
ENDCLASS.
