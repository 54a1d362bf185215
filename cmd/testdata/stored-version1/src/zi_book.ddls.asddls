@EndUserText.label: 'Books'
define view entity ZI_BOOK as select from zbook 
{
  key isbn,
  title
}
