// The package's index loads 300 files of stock rules that we do not use, which is a tenth of a command's start.
declare module 'class-validator/cjs/register-decorator' {
  export { registerDecorator } from 'class-validator';
}
declare module 'class-validator/cjs/validation/Validator' {
  export { Validator } from 'class-validator';
}
